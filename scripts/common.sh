# Shared by the scripts in this folder: finding QGIS, and installing what is missing.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# QGIS uses the system's Python, which need not be the first on the PATH.
python=${SGL_PYTHON:-/usr/bin/python3}
without_qgis="tests/engine tests/gis tests/jobs tests/cli tests/released"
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
# With system_packages set, it sees the system's packages too.
need_tools() {
    local folder=$root/.tools/$1 interpreter=$2
    shift 2
    [ "$(cat "$folder/installed" 2>/dev/null)" != "$*" ] || return 0
    need_packages python3-venv
    echo "Installing with pip, into $folder: $*"
    "$interpreter" -m venv --clear ${system_packages:+--system-site-packages} "$folder"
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

# in_chroot NUMBER CODENAME COMMAND...: run it in /src, a copy of this tree, on that Debian, which is built on first use.
in_chroot() {
    local folder=${SGL_CHROOT:-/var/tmp/sgl-classifier-debian$1} mirror
    [ "$(id -u)" = 0 ] || fail "A chroot needs root: run this with sudo."
    if [ ! -e "$folder/.bootstrapped" ]; then
        need_packages debootstrap debian-archive-keyring
        mirror=$(debian_mirror)
        echo "Building a Debian $1 chroot in $folder. This takes a few minutes."
        debootstrap --variant=minbase --include=ca-certificates "$2" "$folder" ${mirror:+"$mirror"}
        touch "$folder/.bootstrapped"
    fi
    mkdir -p "$folder/src"
    find "$folder/src" -mindepth 1 -maxdepth 1 ! -name .tools -exec rm -rf {} +
    git -C "$root" ls-files -z --cached --others --exclude-standard |
        tar -C "$root" --null --ignore-failed-read -T - -c | tar -C "$folder/src" -x
    cp /etc/ssl/certs/ca-certificates.crt "$folder/usr/local/share/ca-certificates/host.crt"
    chroot "$folder" update-ca-certificates >/dev/null 2>&1
    # The mounts live in a namespace of their own, so they end with the command.
    unshare --mount bash -c '
        mount -t proc proc "$0/proc" && mount --rbind /dev "$0/dev" &&
        exec chroot "$0" /usr/bin/env -i -C /src HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin:/sbin:/bin "$@"
    ' "$folder" "${@:3}"
}
