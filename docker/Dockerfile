# Serves a workspace's notebooks. docs/workspaces.md describes the arguments.
ARG GO_IMAGE=docker.io/library/golang:1.26-bookworm
ARG BASE=docker.io/library/debian:bookworm-slim

FROM ${GO_IMAGE} AS go

FROM ${BASE}
# lab or debian
ARG JUPYTER=lab
RUN set -eu; export DEBIAN_FRONTEND=noninteractive; \
    install="apt-get install --yes --no-install-recommends ca-certificates tini"; \
    apt-get update; \
    case "$JUPYTER" in \
      debian) $install jupyter-notebook ;; \
      lab) $install python3-venv; python3 -m venv /opt/jupyter; /opt/jupyter/bin/pip install --no-cache-dir 'jupyterlab>=4,<5' ;; \
      *) echo "JUPYTER is $JUPYTER; choose lab or debian" >&2; exit 2 ;; \
    esac; \
    rm -rf /var/lib/apt/lists/*

COPY --from=go /usr/local/go /usr/local/go
# Files in the mounted folder belong to this user, so it should be yours.
ARG USER_ID=1000
RUN useradd --create-home --uid "$USER_ID" mmsched && install -d -o mmsched -g mmsched /work
USER mmsched
ENV HOME=/home/mmsched CGO_ENABLED=0 PATH=/home/mmsched/go/bin:/usr/local/go/bin:/opt/jupyter/bin:$PATH
ARG GOPROXY

# gonb or builtin
ARG KERNEL=gonb
RUN set -eu; \
    case "$KERNEL" in \
      builtin) ;; \
      gonb) go install github.com/janpfeifer/gonb@v0.11.4; go install golang.org/x/tools/cmd/goimports@latest; go install golang.org/x/tools/gopls@latest ;; \
      *) echo "KERNEL is $KERNEL; choose gonb or builtin" >&2; exit 2 ;; \
    esac

WORKDIR /home/mmsched/toolkit
COPY --chown=mmsched go.mod go.sum ./
RUN go mod download
COPY --chown=mmsched . .

# The build cache is keyed by a package's folder, so it is warmed in /work itself.
RUN go install ./cmd/mmsched && mmsched init /work && cd /work \
    && go build github.com/mmsched/toolkit/mmsched/... \
    && mmsched run notebooks/starter.ipynb \
    && find /work -mindepth 1 -delete

WORKDIR /work
EXPOSE 8888
ENTRYPOINT ["tini", "--", "sh", "/home/mmsched/toolkit/docker/entrypoint.sh"]
# The container's own loopback cannot be published; compose.yaml publishes on the host's.
CMD ["mmsched", "lab", "--ip", "0.0.0.0", "--port", "8888", "--no-browser"]
