"""The `allude` command. Each command imports only what it needs, so that quick ones stay quick."""

import io
import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

import click

from python_udfs.errors import AlludeError
from python_udfs.study import Study


class _Commands(click.Group):
    def invoke(self, context: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
        try:
            return super().invoke(context)
        except AlludeError as error:
            raise click.ClickException(str(error)) from None
        except KeyboardInterrupt:
            click.echo("\nStopped. Run the same command to carry on from here.", err=True)
            context.exit(130)
        except BrokenPipeError:
            raise
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            raise click.ClickException(f"{place}{error.strerror or error}.") from None


def _to_study(_context: click.Context, _option: click.Parameter, folder: str | None) -> Study:
    folder = folder or os.environ.get("ALLUDE_STUDY")
    study = Study(Path(folder or ".").expanduser().resolve())
    if not folder and not study.settings_file.exists():
        raise click.UsageError("Name the study's folder, as in `--study my-study`.")
    if study.root.is_file():
        raise click.UsageError(f"{folder} is a file. A study is a folder.")
    return study


def _to_changes(
    _context: click.Context, _option: click.Parameter, pairs: tuple[str, ...]
) -> dict[str, str]:
    if wrong := [pair for pair in pairs if "=" not in pair]:
        raise click.UsageError(f"--set takes KEY=VALUE, as in embedder=none, not '{wrong[0]}'.")
    return dict(pair.split("=", 1) for pair in pairs)


study_option = click.option(
    "--study",
    metavar="DIR",
    callback=_to_study,
    help="The study's folder. Default: ALLUDE_STUDY, or this folder if it has a study.yml.",
)
set_option = click.option(
    "--set",
    "changes",
    metavar="KEY=VALUE",
    multiple=True,
    callback=_to_changes,
    help="Change a setting, such as embedder=none. May be repeated.",
)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="allude")
def main() -> None:
    """Find where a novel alludes to the King James Bible, and see the evidence."""


@main.command()
@click.argument("books", nargs=-1, metavar="[BOOK | FOLDER | gutenberg:N]...")
@study_option
@click.option(
    "--references",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="A table of allusions that scholarship has noted, to measure recall against.",
)
@set_option
@click.option(
    "--cluster",
    metavar="SCHEDULER",
    help="Search on a Dask cluster, given its scheduler's address or scheduler file.",
)
def run(
    books: tuple[str, ...],
    study: Study,
    references: Path | None,
    changes: dict[str, str],
    cluster: str | None,
) -> None:
    """Save books and settings into a study, and search it.

    \b
    allude run moby-dick.epub --study melville
    """
    from warehouse.lean_start import lean_start

    with lean_start():
        from warehouse.run import run_study

        click.echo(run_study(study, books, references, changes, cluster))


@main.command()
@study_option
@set_option
def estimate(study: Study, changes: dict[str, str]) -> None:
    """Print the calls, tokens and dollars that a run would spend. Nothing is sent or saved.

    \b
    allude estimate --study melville --set judges=cascade,register
    """
    from warehouse.estimate import estimate_study

    click.echo(estimate_study(study, changes))


@main.command()
@study_option
@click.option(
    "--items",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Your own items (kind, passage, verses), in place of newly written ones.",
)
@click.option("--fresh", is_flag=True, help="Start a new round, with new items.")
@click.option("--estimate", "estimate_only", is_flag=True, help="Print the cost and send nothing.")
@set_option
def probe(
    study: Study, items: Path | None, fresh: bool, estimate_only: bool, changes: dict[str, str]
) -> None:
    """Test whether LLMs read a passage for allusions, or only recall its critics.

    \b
    allude probe --study melville --set budget_usd=2
    """
    from warehouse.probe import probe_study

    click.echo(probe_study(study, changes, items, fresh, estimate_only))


@main.command()
@click.argument("query")
@study_option
@click.option(
    "--format",
    "output_format",
    type=click.Choice(["table", "csv", "json"], case_sensitive=False),
    default="table",
    show_default=True,
    help="How to print the rows.",
)
def sql(query: str, study: Study, output_format: str) -> None:
    """Query a study's tables. It cannot change them.

    \b
    allude sql "select passage, verse_ref from findings" --study melville
    allude sql "show tables" --study melville
    """
    from warehouse.query import print_query

    print_query(study, query, output_format, sys.stdout)


@main.command()
@click.argument("book")
@click.option("--encoding", help="Of a plain-text book, if it is guessed wrongly.")
def read(book: str, encoding: str | None) -> None:
    """Print a book's text as the search sees it. Offsets count into this text."""
    from python_udfs.books import read_book
    from warehouse.book_arguments import book_path

    result = read_book(book_path(book), encoding)
    for warning in result.warnings:
        click.echo(f"Warning: {warning}", err=True)
    sys.stdout.write(result.text)


@main.command()
@click.argument("file", type=click.Path(path_type=Path))
@study_option
@click.option(
    "--work", "works", metavar="WORK", multiple=True, help="Only this work. May be repeated."
)
@click.option("--excerpts", is_flag=True, help="Leave the full text out of .html and .xml.")
@click.option("--accepted", is_flag=True, help="Write accepted findings as a reference table.")
@click.option("--semicolons", is_flag=True, help="CSV for an Excel that uses decimal commas.")
@click.option("--overwrite", is_flag=True, help="Even over typed verdicts or a study's input.")
def export(file: Path, study: Study, **options: Any) -> None:
    """Write the findings to a file. Its extension chooses the format.

    \b
    .xlsx       a workbook with a summary and a sheet for each work
    .csv        the catalogue as one table
    .xml, .tei  TEI with stand-off annotations
    .html       the reader, as one file that works offline
    .svg, .png  the plot of the statistics

    \b
    allude export melville.xlsx --study melville
    """
    from warehouse.exports import formats

    click.echo(formats.export(study, file.expanduser(), **options))


@main.command()
@click.argument("texts", nargs=-1, required=True, metavar="BOOK | FOLDER...")
@study_option
def counts(texts: tuple[str, ...], study: Study) -> None:
    """Count words and phrases in your own corpus, for the study to judge rarity by.

    \b
    allude counts victorian-novels/ --study dickens
    """
    from warehouse.corpus_counts import derive_counts

    click.echo(derive_counts(study, texts))


@main.command()
@study_option
@click.option("--fresh", is_flag=True, help="Start from no weights, and not from the current ones.")
def fit(study: Study, fresh: bool) -> None:
    """Refit the score's weights on the study's reference table.

    \b
    allude fit --study melville
    """
    from warehouse.fitting import fit_weights

    click.echo(fit_weights(study, fresh))


@main.command("import")
@click.argument("file", type=click.Path(path_type=Path))
@study_option
@click.option(
    "--reviewer", metavar="NAME", help="Whose verdicts they are. Default: your login name."
)
def import_(file: Path, study: Study, reviewer: str | None) -> None:
    """Save the verdicts typed into an exported workbook.

    \b
    allude import melville.xlsx --study melville --reviewer NAME
    """
    from warehouse.verdict_import import import_verdicts

    click.echo(import_verdicts(study, file.expanduser(), reviewer))


@main.command()
@study_option
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help="Default: the first free one from 8611.",
)
@click.option("--reviewer", metavar="NAME", help="Signs your verdicts. Default: your login name.")
@click.option("--open", "opens", is_flag=True, help="Open the reader in your browser.")
def serve(study: Study, port: int | None, reviewer: str | None, opens: bool) -> None:
    """Read and review the findings in a browser on this machine."""
    from warehouse.reader.server import start_server
    from warehouse.reviews import reviewer_name

    with start_server(study, reviewer_name(reviewer), port) as server, suppress(KeyboardInterrupt):
        click.echo(f"The reader is at {server.url} (Ctrl-C stops it; verdicts are saved at once).")
        if opens:
            click.launch(server.url)
        server.serve_forever()


if __name__ == "__main__":
    main()
