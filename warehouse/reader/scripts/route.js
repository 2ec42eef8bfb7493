// The address holds the whole state of the page, so that anything shown can be linked to.

export function currentRoute() {
  const [view, query] = location.hash.replace(/^#\/?/, "").split("?");
  return { view, params: Object.fromEntries(new URLSearchParams(query)) };
}

export function hrefOf(view, params = {}) {
  const given = Object.entries(params).filter(([, value]) => value != null && value !== "");
  return `#/${view}${given.length ? `?${new URLSearchParams(given)}` : ""}`;
}

export function hrefWith(changes) {
  const { view, params } = currentRoute();
  return hrefOf(view, { ...params, ...changes });
}

export const entryHref = (entry) => hrefOf("read", { work: entry.work_id, finding: entry.id });

/** Go there now, not on a later event, so that the next key press already acts on the new place. */
export function go(href, { replace = false } = {}) {
  history[replace ? "replaceState" : "pushState"](null, "", href);
  dispatchEvent(new Event("hashchange"));
}

export const choose = (entry) => go(hrefWith({ finding: entry?.id }), { replace: true });
