#!/bin/sh
# Install from a wheel that is built from the source distribution, and from the git URL of this checkout. Then run the
# main job from each, outside the checkout. The argument is a Python that has Sage.
set -eu
python=$1
checkout=$(pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"$python" -m pip install --quiet build
"$python" -m build --outdir "$work/dist" . >"$work/build.log" 2>&1 || { cat "$work/build.log"; exit 1; }
cd "$work"
"$python" -m pip install --quiet --no-deps --target from-wheel dist/*.whl
"$python" -m pip install --quiet --no-deps --target from-git "git+file://$checkout"
for place in from-wheel from-git; do
    export PYTHONPATH="$work/$place"
    "$python" -c "import sage_bicrystal; assert '$place' in sage_bicrystal.__file__"
    "$python" "$checkout/tools/demo.py" >/dev/null
    echo "$place: the main job runs"
done
