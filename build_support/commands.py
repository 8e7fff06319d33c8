"""The steps of a setuptools build that this project changes. pyproject.toml names them."""

import platform
import re
import shutil
import sys
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from setuptools.command.bdist_wheel import bdist_wheel
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py

_OLDEST_GLIBC = 17  # 2.17 is manylinux2014's


class BuildWithSources(build_py):  # type: ignore[misc]
    """Zips grammars/ and data/ into the package, which then adds only one top-level name."""

    def run(self) -> None:
        if self.editable_mode:
            return
        # Setuptools would ship whatever an earlier build left there.
        shutil.rmtree(Path(self.build_lib, "lemmatizer"), ignore_errors=True)
        super().run()
        files = [file for folder in ("grammars", "data") for file in sorted(Path(folder).rglob("*"))]
        with ZipFile(Path(self.build_lib, "lemmatizer", "grammar.zip"), "w") as bundle:
            for file in filter(Path.is_file, files):
                if "__pycache__" not in file.parts:
                    bundle.writestr(ZipInfo(file.as_posix()), file.read_bytes(), ZIP_DEFLATED, 9)


class BuildExtensions(build_ext):  # type: ignore[misc]
    """Compiles every file of the C folder into the one module."""

    def build_extensions(self) -> None:
        for extension in self.extensions:
            folder = Path(extension.sources[0]).parents[1]
            extension.sources = sorted(map(str, folder.rglob("*.c")))
            extension.depends += sorted(map(str, folder.rglob("*.h")))
            if sys.platform == "win32":
                extension.extra_compile_args.append("/std:c11")
            else:  # debugging information would be most of the file
                extension.extra_compile_args += ["-g0", "-fvisibility=hidden"]
        super().build_extensions()


class PortableWheel(bdist_wheel):  # type: ignore[misc]
    """PyPI refuses a bare `linux` tag. The module links only to the C library, so the wheel runs wherever
    that has the newest symbol that it asks for."""

    def get_tag(self) -> tuple[str, str, str]:
        python, abi, system = super().get_tag()
        modules = [*Path(self.bdist_dir).rglob("*.so")]
        if modules and system.startswith("linux_") and platform.libc_ver()[0] == "glibc":
            asked = [
                int(n) for module in modules for n in re.findall(rb"GLIBC_2\.(\d+)", module.read_bytes())
            ]
            system = system.replace("linux", f"manylinux_2_{max([_OLDEST_GLIBC, *asked])}", 1)
        return python, abi, system
