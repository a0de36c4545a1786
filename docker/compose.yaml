# In this folder: docker compose up --build, then open the address that it prints.
services:
  notebooks:
    build:
      context: ..
      dockerfile: docker/Dockerfile
      # An argument that is not set in the environment keeps the Dockerfile's default.
      args: [BASE, GO_IMAGE, JUPYTER, KERNEL, USER_ID]
    ports:
      - "127.0.0.1:8888:8888"
    volumes:
      - ${WORKSPACE:-./work}:/work
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    stop_grace_period: 30s
