# Shared by the scripts in this folder: finding QGIS, and installing what is missing.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# QGIS uses the system's Python, which need not be the first on the PATH.
python=${SGL_PYTHON:-/usr/bin/python3}
export QT_QPA_PLATFORM=${QT_QPA_PLATFORM:-offscreen}

fail() {
    echo "$*" >&2
    exit 1
}

need_packages() {
    local package missing=() as_root=()
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian or Ubuntu. Assuming that you have: $*"
        return
    fi
    for package in "$@"; do
        [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
            missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing with apt-get: ${missing[*]}"
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq || echo "Some package lists were not updated; going on."
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# QGIS and the plugin's dependencies, plus the packages given.
need_qgis() {
    need_packages qgis python3-qgis qgis-providers python3-gdal gdal-bin python3-scipy python3-pip \
        fonts-dejavu-core "$@"
    [ ! -d "$root/.tools/numba" ] || export PYTHONPATH=$root/.tools/numba
    if "$python" -c 'import importlib.util, sys; sys.exit(not importlib.util.find_spec("numba"))'; then
        return
    elif [ -n "$(apt-cache show python3-numba 2>/dev/null)" ]; then
        need_packages python3-numba
    else
        echo "apt has no numba. Installing it with pip, into $root/.tools/numba, with NumPy held fixed."
        "$python" -m pip install -q --only-binary :all: --target "$root/.tools/numba" \
            numba "numpy==$("$python" -c 'import numpy; print(numpy.__version__)')"
        rm -rf "$root"/.tools/numba/numpy*
        export PYTHONPATH=$root/.tools/numba
    fi
}

# need_tools NAME PYTHON REQUIREMENT...: a virtual environment .tools/NAME that holds them.
need_tools() {
    local folder=$root/.tools/$1 interpreter=$2
    shift 2
    [ "$(cat "$folder/installed" 2>/dev/null)" != "$*" ] || return 0
    need_packages python3-venv
    echo "Installing with pip, into $folder: $*"
    "$interpreter" -m venv --clear "$folder"
    "$folder/bin/python" -m pip install -q "$@"
    echo "$*" >"$folder/installed"
}

# need_wheels FOLDER PIP_ARGUMENT...: wheels for another system, unpacked into FOLDER.
need_wheels() {
    local folder=$1
    shift
    [ "$(cat "$folder/installed" 2>/dev/null)" != "$*" ] || return 0
    need_packages python3-pip
    echo "Installing with pip, into $folder: $*"
    rm -rf "$folder"
    "$python" -m pip install -q --no-compile --only-binary :all: --target "$folder" "$@"
    echo "$*" >"$folder/installed"
}

# The mirror that apt uses. It is empty on other distributions, and debootstrap then takes its own.
debian_mirror() {
    apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p
}
