"""Has Maven build Longshot, and puts its jars and their notices into the wheel or the source archive."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

BUILD_FOLDER = "target/python"


class JarsHook(BuildHookInterface):  # type: ignore[type-arg, unused-ignore]  # Its type parameters vary by release.
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        project = Path(self.root)
        # A source archive has no Java sources, and holds the jars instead.
        if (project / "PKG-INFO").exists() or version == "editable":
            return
        built = build_jars(project.resolve().parents[1])
        runtime = "longshot/runtime" if self.target_name == "wheel" else "src/longshot/runtime"
        build_data["force_include"][str(built / "lib")] = f"{runtime}/lib"
        build_data["force_include"][str(built / "legal" / "THIRD-PARTY.txt")] = f"{runtime}/legal/THIRD-PARTY.txt"


def build_jars(checkout: Path) -> Path:
    """Returns the folder that holds `lib` and `legal`."""
    if not (checkout / "distribution" / "pom.xml").exists():
        raise RuntimeError("Build this package in clients/python of a whole checkout of Longshot.")
    maven = shutil.which("mvn")
    if maven is None:
        raise RuntimeError("Building Longshot needs a JDK and Maven, and mvn is not on the PATH.")
    built = checkout / "distribution" / BUILD_FOLDER
    shutil.rmtree(built, ignore_errors=True)
    quick = ["-Dlauncher", "-Dunchecked", "-Dmaven.test.skip", f"-Dbuild.folder={BUILD_FOLDER}"]
    notices_without_archive = ["-Parchive", "-Dassembly.skipAssembly"]
    subprocess.run(
        [maven, "-B", "-q", *quick, *notices_without_archive, "-pl", "distribution", "-am", "package"],
        cwd=checkout,
        stdin=subprocess.DEVNULL,
        check=True,
    )
    return built
