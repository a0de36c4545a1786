#!/bin/sh
# Makes the mounted folder a workspace if it is not one, then runs the command.
set -eu

if [ ! -w /work ]; then
	echo "The mounted folder is not writable by user $(id -u). Build again with your own id: USER_ID=\$(id -u) docker compose up --build" >&2
	exit 1
fi
if [ ! -e /work/mmsched-workspace.json ]; then
	mmsched init /work >/dev/null
fi
exec "$@"
