"""Has CMake build the Python module for pip. CMAKE_ARGS adds options to CMake's."""
import importlib.util
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup  # type: ignore[import]
from setuptools.command.build_ext import build_ext  # type: ignore[import]

ROOT = Path(__file__).resolve().parent
ADVICE = ("sufx: CMake cannot configure the build. On Debian, 'tools/setup build python' in a "
          "checkout installs what it needs.")


def cmake_options() -> list[str]:
    options = [f"-DSUFX_{name}=OFF"
               for name in ("BUILD_COMMAND", "BUILD_TESTS", "INSTALL", "STATIC_LIBRARIES")]
    options += ["-DSUFX_BUILD_PYTHON=ON", f"-DPython_EXECUTABLE={sys.executable}",
                "-DCMAKE_UNITY_BUILD_BATCH_SIZE=45"]
    if importlib.util.find_spec("pybind11"):  # Otherwise CMake finds the system's.
        options.append(f"-Dpybind11_DIR={importlib.import_module('pybind11').get_cmake_dir()}")
    return options + shlex.split(os.environ.get("CMAKE_ARGS", ""))


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        build = Path(self.build_temp)
        # A cache may name the files of an earlier isolated environment, which are gone.
        (build / "CMakeCache.txt").unlink(missing_ok=True)
        configure = ["cmake", "-S", str(ROOT), "-B", str(build), *cmake_options()]
        if not shutil.which("cmake") or subprocess.run(configure).returncode != 0:
            sys.exit(ADVICE)
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(len(os.sched_getaffinity(0))))
        subprocess.run(["cmake", "--build", str(build), "--parallel", jobs], check=True)
        module = Path(self.get_ext_fullpath(extension.name))
        module.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(build / "python/sufx" / module.name, module)


setup(version=re.findall(r"project\(sufx VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
      ext_modules=[Extension("sufx._native", [])],
      cmdclass={"build_ext": BuildWithCMake},
      options={"build": {"build_base": "build-python"}})
