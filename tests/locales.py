"""A locale for tests, built on the spot so that none need be installed."""
import subprocess
from pathlib import Path


def german(folder: Path) -> dict[str, str]:
    """The environment variables that select it."""
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", folder / "de_DE.UTF-8"], check=True)
    return {"LOCPATH": str(folder), "LC_ALL": "de_DE.UTF-8", "LANGUAGE": "de"}
