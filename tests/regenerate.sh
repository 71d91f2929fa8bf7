#!/bin/sh
# Remakes what depends on the flight core's exact output: the recordings and goldens in tests/flights, the Verify snapshots
# and the pictures of Apollo 8; and the manual's generated tables. Run it after an intended change, and read the diff. The
# files in tests/stored are never remade.
set -eu
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

dotnet build src/Guidance.Cli --verbosity quiet
guidance() { dotnet run --project src/Guidance.Cli --no-build -- "$@"; }
for scalar in double fixed; do
    guidance fly tests/flights/flyby.toml --scalar "$scalar" --out "$scratch"
    cp "$scratch/flight.glog" "tests/flights/flyby-$scalar.glog"
done
# A device that was killed has the only recording that replays exactly.
for scenario in bit-flips no-ignition weak-engine killed-mid-burn; do
    guidance hil "hil/scenarios/$scenario.toml" --out "$scratch"
    recording=$scratch/$scenario/device.glog
    [ -e "$recording" ] || recording=$scratch/$scenario/flight.glog
    cp "$recording" "tests/flights/$scenario.glog"
done
guidance verify tests/flights --update

guidance fly apollo8 --out "$scratch"
grep -o '<svg.*</svg>' "$scratch/report.html" | head -n 1 > docs/images/apollo8.svg
guidance target apollo8 --chart docs/images/trials.svg > /dev/null

GUIDANCE_UPDATE_SNAPSHOTS=1 dotnet test tests/Guidance.Analysis.Tests --filter Snapshots
GUIDANCE_UPDATE_SNAPSHOTS=1 dotnet test tests/Guidance.Ground.Tests --filter GeneratedPage
git status --short tests docs
