# shellcheck shell=bash
# Finds a cargo that can build for a bare-metal target, and makes flash images. For sourcing.

debian_packages="rustc-web cargo-web rust-web-src rust-web-llvm gcc-avr avr-libc"
# A name comes before those that it begins with.
boards=(pico-embassy pico uno attiny85 blue-pill esp32-c3 raspberry-pi)

# cargo_for TARGET SUBCOMMAND ARGS...
cargo_for() {
    local target=$1 subcommand=$2 sysroot
    shift 2
    sysroot=$(rustc --print sysroot)
    if [ -d "$sysroot/lib/rustlib/$target/lib" ]; then
        cargo "$subcommand" --target "$target" "$@"
    elif [ -x /usr/bin/cargo ] && [ -d "$(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library" ]; then
        # Debian's source of `core` compiles only with Debian's compiler, which has no rust-lld.
        PATH="/usr/bin:$PATH:$(echo "$sysroot"/lib/rustlib/*/bin)" RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 \
            /usr/bin/cargo "$subcommand" --target "$target" -Zbuild-std=core "$@"
    elif [ -d "$sysroot/lib/rustlib/src/rust/library" ]; then
        RUSTC_BOOTSTRAP=1 cargo "$subcommand" --target "$target" -Zbuild-std=core "$@"
    else
        echo "error: cannot build for $target. Run one of:" >&2
        [ "$target" = avr-none ] || echo "  rustup target add $target" >&2
        echo "  rustup component add rust-src" >&2
        echo "  apt-get install --no-install-recommends $debian_packages" >&2
        return 1
    fi
}

# target_of BOARD
target_of() {
    case $1 in
        pico | pico-embassy) echo thumbv6m-none-eabi ;;
        blue-pill) echo thumbv7m-none-eabi ;;
        esp32-c3) echo riscv32imc-unknown-none-elf ;;
        uno | mega | attiny85) echo avr-none ;;
        raspberry-pi) rustc --print host-tuple ;;
        *) echo "error: no board is called '$1'" >&2 && return 2 ;;
    esac
}

# llvm_tool NAME: the path of llvm-NAME, from rustup's llvm-tools or the system.
llvm_tool() {
    local tool
    for tool in "$(rustc --print sysroot)"/lib/rustlib/*/bin/"llvm-$1" "llvm-$1" /usr/bin/"llvm-$1"-*; do
        command -v "$tool" && return
    done
    echo "error: no llvm-$1; run 'rustup component add llvm-tools' or install LLVM" >&2
    return 1
}

# board_of BOARD | BOARD-PROGRAM
board_of() {
    local board
    for board in "${boards[@]}"; do
        [[ $1 != "$board" && $1 != "$board"-* ]] || { echo "$board" && return; }
    done
    echo "error: no board is called '$1'" >&2
    return 2
}

# cargo_flag_of CRATE PROGRAM: how cargo is asked for that program.
cargo_flag_of() {
    if sed -n '/^example = \[/,/^]/p' "$1/Cargo.toml" | grep -qF "name = \"$2\""; then
        echo "--example=$2"
    else
        echo "--bin=$2"
    fi
}

# build_images ROOT CRATE BOARD CARGO_FLAGS...: leaves ROOT/target/firmware/BOARD-PROGRAM.{bin,elf},
# or the same in the folder $IMAGES. It makes every image that links, and then fails if one did not.
build_images() {
    local root=$1 crate=$2 board=$3 folder=${IMAGES:-$1/target/firmware} messages elf image status=0
    shift 3
    mkdir -p "$folder"
    # All boards share a folder, so that `core` and the macro crates are compiled once. Their
    # programs share names too, so only cargo can tell which files are this board's.
    messages=$(cd "$crate" && cargo_for "$(target_of "$board")" build --release --locked --keep-going \
        --target-dir "$root/target/boards" --message-format json-render-diagnostics "$@") || status=$?
    while read -r elf; do
        image=$folder/$board-$(basename "$elf" .elf)
        cp "$elf" "$image.elf"
        case $(target_of "$board") in
            avr-none) avr-objcopy -O binary -j .text -j .data "$elf" "$image.bin" ;;
            thumb*) "$(llvm_tool objcopy)" -O binary "$elf" "$image.bin" ;;
            # Linux runs the ELF file, and espflash takes it.
            *) cp "$elf" "$image.bin" ;;
        esac
        echo "${image#"$root/"}.bin: $(wc -c < "$image.bin") bytes"
    done < <(sed -n 's/.*"executable":"\([^"]*\)".*/\1/p' <<< "$messages")
    return "$status"
}
