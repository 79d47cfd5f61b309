# shellcheck shell=bash
# The oldest compiler that Cargo.toml names. For sourcing at the project's root, after toolchain.sh.
# Debian's packages of that version are unpacked under target/, beside the installed compiler.

oldest_version=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
oldest_home=$PWD/target/rust-$oldest_version

oldest_release() {
    apt-cache madison rustc-web | awk -v wanted="$oldest_version." 'index($3, wanted) == 1 && !seen++ { print $3 }'
}

unpack_oldest_rust() {
    local as_root release llvm package
    as_root=$([ "$(id -u)" = 0 ] || echo sudo)
    [ -n "$(oldest_release)" ] || $as_root apt-get update -q
    release=$(oldest_release)
    llvm=$(apt-cache show "libstd-rust-web-$oldest_version=$release" | grep -o 'libllvm[0-9]*' | sort -u)
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends "$llvm" libpcre3
    mkdir -p "$oldest_home"
    (
        cd "$oldest_home" || exit
        apt-get download -q {"libstd-rust-web-$oldest_version",libstd-rust-web-dev,rustc-web,rust-web-src,cargo-web}="$release"
        for package in libstd*.deb rust*.deb cargo*.deb; do dpkg -x "$package" .; done
    )
}

# Sets RUSTC, and has cargo_for, and so build_images, build for the Uno with that compiler.
use_oldest_rust() {
    [ -x "$oldest_home/usr/bin/cargo" ] || unpack_oldest_rust
    export RUSTC=$oldest_home/rustc
    # Its AVR target needs `abort` from the C library, but does not link that by itself.
    cat > "$RUSTC" <<END
#!/bin/sh
case "\$*" in *"--target avr"*) set -- "\$@" -Clink-arg=-lc ;; esac
LD_LIBRARY_PATH="$(echo "$oldest_home"/usr/lib/*-linux-gnu)" exec "$oldest_home/usr/bin/rustc" --sysroot "$oldest_home/usr" "\$@"
END
    chmod +x "$RUSTC"
    "$RUSTC" --version | grep -F "rustc $oldest_version."

    # shellcheck disable=SC2317
    cargo_for() {
        # This is what avr-none was called then.
        RUSTC_BOOTSTRAP=1 "$oldest_home/usr/bin/cargo" "$2" --target avr-unknown-gnu-atmega328 \
            -Zbuild-std=core -Zbuild-std-features=compiler-builtins-mem "${@:3}"
    }
}
