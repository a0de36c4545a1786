# In this folder: docker compose up --build, then open the address that it prints.
services:
  notebooks:
    build:
      context: ..
      dockerfile: docker/Dockerfile
      # The Dockerfile's defaults again, because some versions of Compose pass an unset one as empty.
      args:
        BASE: ${BASE:-docker.io/library/debian:bookworm-slim}
        GO_IMAGE: ${GO_IMAGE:-docker.io/library/golang:1.26-bookworm}
        GOPROXY: ${GOPROXY:-}
        JUPYTER: ${JUPYTER:-lab}
        KERNEL: ${KERNEL:-gonb}
        USER_ID: ${USER_ID:-1000}
    ports:
      - "127.0.0.1:8888:8888"
    volumes:
      - ${WORKSPACE:-./work}:/work
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    stop_grace_period: 30s
