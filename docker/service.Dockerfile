# From a checkout: docker build -f docker/service.Dockerfile -t docgrade .
# The base needs Node, npm, a shell and glibc, which the embedded PostgreSQL is linked against.
ARG BASE_IMAGE=node:22-slim

FROM ${BASE_IMAGE} AS build
WORKDIR /src
COPY . .
RUN npm run build \
  && npm ci --omit=dev --ignore-scripts --prefer-offline --no-audit \
  && rm -r node_modules/@docgrade \
  && mkdir -p /out/prisma \
  && mv LICENSE package.json bin dist docker examples node_modules /out \
  && mv prisma/migrations /out/prisma \
  && chmod -R a+rX /out

FROM ${BASE_IMAGE}
COPY --from=build /out /opt/docgrade
RUN useradd --uid 10001 --user-group --home-dir /data --no-create-home docgrade \
  && install -d -o docgrade -g docgrade -m 700 /data \
  && ln -s /opt/docgrade/bin/docgrade.js /usr/local/bin/docgrade

# bubblewrap cannot make its namespaces in a container, so sandboxes come from the engine whose socket is mounted.
ENV NODE_ENV=production HOST=0.0.0.0 DOCGRADE_DATA_DIR=/data DOCGRADE_SANDBOX=docker
USER 10001:10001
WORKDIR /data
EXPOSE 3000
ENTRYPOINT ["docgrade"]
CMD ["serve"]
