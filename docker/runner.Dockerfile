# docgrade builds this by itself, on top of DOCGRADE_IMAGE and of each named runtime.
# The base needs `python3` on its PATH and nothing else, not even a shell.
ARG BASE_IMAGE=python:3.13-slim
FROM ${BASE_IMAGE}
USER 0

# Slim images ship no bytecode, and a sandbox cannot write any: every run would compile its imports again.
RUN ["python3", "-I", "-c", "import compileall, sys; sys.version_info >= (3, 9) or sys.exit('Python 3.9 or later is needed.'); [compileall.compile_dir(path, quiet=2, workers=0) for path in sys.path]"]

COPY runner/*.py /runner/
RUN ["python3", "-I", "-c", "import compileall, pathlib, sys; compiled = compileall.compile_dir('/runner', quiet=1, force=True); [path.chmod(0o755) for path in pathlib.Path('/runner').rglob('*')]; sys.exit(not compiled)"]

LABEL docgrade.runner="true"
USER 65534:65534
