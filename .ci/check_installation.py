"""Install allude outside the checkout, from a wheel and from a git URL, and try each copy."""

import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory

CHECKOUT = Path(__file__).resolve().parents[1]
CODE = ("cli.py", "warehouse", "python_udfs")
PROJECT = ("dbt_project.yml", "profiles.yml", "macros", "models", "seeds")
BOOK = "Café’s “partners”: they had sown the wind, and they shall reap the whirlwind, said my aunt."
PLAIN_LOCALE = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}


def call(*command: object, cwd: Path = CHECKOUT) -> str:
    inherited = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    return subprocess.run(
        [str(part) for part in command],
        cwd=cwd,
        env=inherited | PLAIN_LOCALE,
        check=True,
        stdout=subprocess.PIPE,
        encoding="utf-8",
    ).stdout


def uv(*arguments: object) -> None:
    call(sys.executable, "-m", "uv", "--quiet", *arguments)


def check_contents(wheel: Path) -> None:
    wanted = call("git", "ls-files", *CODE).splitlines()
    wanted += [f"allude_project/{name}" for name in call("git", "ls-files", *PROJECT).splitlines()]
    with zipfile.ZipFile(wheel) as archive:
        if missing := set(wanted) - set(archive.namelist()):
            sys.exit(f"The wheel lacks {sorted(missing)}")


def state_of(folder: Path) -> set[tuple[Path, int]]:
    """Python's own bytecode apart."""
    paths = (path for path in folder.rglob("*") if "__pycache__" not in path.parts)
    return {(path, path.stat().st_mtime_ns if path.is_file() else 0) for path in paths}


def check_use(environment: Path, desk: Path) -> None:
    allude = environment / ("Scripts" if os.name == "nt" else "bin") / "allude"
    desk.mkdir()
    (desk / "aunt.txt").write_text(BOOK, encoding="utf-8")
    study = ("--study", "my {first} study's [files]")
    before = state_of(environment)
    call(allude, "run", "aunt.txt", "--set", "embedder=none", *study, cwd=desk)
    call(allude, "export", "findings.xlsx", *study, cwd=desk)
    rows = call(allude, "sql", "from findings", "--format", "json", *study, cwd=desk)
    if "Hosea 8:7" not in [row["verse_ref"] for row in json.loads(rows)]:
        sys.exit(f"Hosea 8:7 is not among the findings: {rows}")
    if call(allude, "read", "aunt.txt", cwd=desk) != BOOK:
        sys.exit("allude read changed the text")
    if changed := before ^ state_of(environment):
        sys.exit(f"allude wrote into its installation: {sorted(changed)}")


def main() -> None:
    with TemporaryDirectory() as name:
        folder = Path(name)
        environment = folder / "environment"
        uv("build", "--wheel", "--python", sys.executable, "--out-dir", folder)
        [wheel] = folder.glob("*.whl")
        check_contents(wheel)
        uv("venv", "--python", sys.executable, environment)
        origins = {"wheel": wheel, "git URL": f"allude @ git+{CHECKOUT.as_uri()}"}
        for kind, origin in origins.items():
            uv("pip", "install", "--python", environment, "--reinstall-package", "allude", origin)
            check_use(environment, folder / kind)
            print(f"allude works when installed from a {kind}.")


if __name__ == "__main__":
    main()
