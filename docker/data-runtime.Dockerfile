# A named runtime with numpy and pandas:
#   docker build -t docgrade-data - < docker/data-runtime.Dockerfile
#   DOCGRADE_RUNTIMES=data=docgrade-data docgrade serve
# docgrade adds its runner on top.
ARG BASE_IMAGE=python:3.13-slim
FROM ${BASE_IMAGE}
RUN python3 -m pip install --no-cache-dir --only-binary=:all: "numpy>=2,<3" "pandas>=2.2,<4"
