#!/bin/bash
# Builds FFTW (double precision, AVX2 and AVX-512) from Debian's source package, as a baseline for
# bench_fourier. Debian's own binary has neither. Nothing outside PREFIX is changed.
#
#   bench/build_fftw.sh PREFIX
#   LD_LIBRARY_PATH=PREFIX/lib build/bench/bench_fourier
set -euo pipefail

prefix=$(realpath -m "${1:?usage: build_fftw.sh PREFIX}")
if [ -e "$prefix/lib/libfftw3.so.3" ]; then
  echo "$prefix/lib"
  exit 0
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# A private list of sources, since most systems enable no deb-src line.
codename=$(. /etc/os-release && echo "$VERSION_CODENAME")
keyring=/usr/share/keyrings/debian-archive-keyring.gpg
echo "deb-src [signed-by=$keyring] http://deb.debian.org/debian $codename main" >sources.list
mkdir -p lists/partial cache empty
apt=(apt-get -qq -o "Dir::Etc::SourceList=$work/sources.list" -o "Dir::Etc::SourceParts=$work/empty"
  -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work/cache" -o "APT::Sandbox::User=$(id -un)")
"${apt[@]}" update >&2
"${apt[@]}" source --download-only fftw3 >&2

tar xf fftw3_*.orig.tar.*
cd fftw-*/
./configure --prefix="$prefix" --enable-shared --disable-static --disable-fortran --disable-doc \
  --enable-sse2 --enable-avx --enable-avx2 --enable-avx512 >build.log
make -j"$(nproc)" install >>build.log 2>&1 || { tail -n 30 build.log >&2; exit 1; }
echo "$prefix/lib"
