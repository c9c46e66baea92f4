# Builds a variant of the C module in build/VARIANT, and points Lua at it.

cores() {
   getconf _NPROCESSORS_ONLN
}

# Warnings are errors in CI, and with the compiler that CI uses. Any other may warn of new things.
is_strict() {
   [[ -n ${CFPARSE_STRICT:-} || "$(cc -dumpmachine) $(cc -dumpversion)" == "x86_64-linux-gnu 12" ]]
}

# Sets `compiler` and `flags` for a variant.
describe_variant() {
   local checked="-g -O1 -DCFP_CHECKED"
   local sanitized="$checked -fsanitize=address,undefined -fno-sanitize-recover=all"
   compiler=${CC:-cc}
   case $1 in
   release) flags=-O2 ;; # as LuaRocks compiles it
   sanitize) flags=$sanitized ;;
   valgrind) flags=$checked ;;
   thread) flags="-g -O1 -fsanitize=thread" ;;
   coverage) flags="-O0 --coverage" ;;
   portable) compiler=clang flags="-O2 -DCFP_PORTABLE" ;;
   fuzz) compiler=clang flags="$sanitized -fsanitize=fuzzer-no-link" ;;
   m32) flags="-O1 -m32 -idirafter /usr/include/$(cc -dumpmachine)" ;;
   *) die "there is no build called $1; see describe_variant in tools/build.sh" ;;
   esac
}

variant_packages() {
   case $1 in
   valgrind) echo valgrind ;;
   portable) echo clang ;;
   fuzz) echo clang libclang-rt-dev ;;
   m32) echo gcc-multilib ;;
   esac
}

# write_wrapper FILE PROGRAM ARGUMENT...: a script that works whatever PATH it is run with.
write_wrapper() {
   printf '#!%s\nexec %s"$@"\n' "$BASH" "$(printf '%q ' "$(command -v "$2")" "${@:3}")" >"$1"
   chmod +x "$1"
}

# Makes build/VARIANT/bin/lua5.4, an interpreter that can load the variant. It goes first on PATH, so
# a child process that runs Lua is checked as its parent is, and any other program is left alone.
make_interpreter() {
   local lua interpreter=$root/build/$1/bin/lua5.4 stopper=$root/build/$1/stop_preload.so
   lua=$(find_lua)
   mkdir -p "${interpreter%/*}"
   case $1 in
   sanitize)
      cc -shared -fPIC -o "$stopper" "$root/tools/stop_preload.c"
      write_wrapper "$interpreter" env LD_PRELOAD="$(cc -print-file-name=libasan.so) $stopper" "$lua"
      ;;
   valgrind) # os.exit leaves its state open, and Lua's inner pointers make that look "possibly lost"
      write_wrapper "$interpreter" valgrind -q --error-exitcode=99 --leak-check=full \
         --show-leak-kinds=definite --errors-for-leak-kinds=definite "$lua"
      ;;
   *) ln -sf "$lua" "$interpreter" ;;
   esac
}

# Folders count too: one changes when a file leaves it.
is_built() {
   local stamp=$root/build/$1/built
   [[ -f $stamp && -x $root/build/$1/bin/lua5.4 ]] &&
      [[ -z $(find "$root/src" "$root/CMakeLists.txt" "$root/tools/build.sh" -newer "$stamp") ]]
}

compile() {
   local compiler flags strict=OFF build=$root/build/$1
   describe_variant "$1"
   is_strict && strict=ON
   [[ -d $build/cfparse ]] || say "building cfparse in build/$1"
   touch "$build/building"
   cmake -S "$root" -B "$build" -DCMAKE_BUILD_TYPE=None -DCMAKE_C_COMPILER="$compiler" \
      -DCMAKE_C_FLAGS="$flags" -DCFPARSE_STRICT=$strict >/dev/null
   cmake --build "$build" --parallel "$(cores)" >"$build/log" 2>&1 || {
      grep -v '^\[' "$build/log" >&2
      die "the build failed"
   }
   make_interpreter "$1"
   mv "$build/building" "$build/built"
}

build() {
   is_built "$1" && return
   need "${BUILD_PACKAGES[@]}" $(variant_packages "$1")
   mkdir -p "$root/build/$1"
   {
      ! has_command flock || flock 9
      is_built "$1" || compile "$1"
   } 9>"$root/build/$1/lock" </dev/null
}

use_build() {
   build "$1"
   export PATH="$root/build/$1/bin:$PATH"
   export LUA_PATH_5_4="$root/lua/?.lua;$root/lua/?/init.lua;$root/?.lua;${LUA_PATH_5_4:-${LUA_PATH:-;}}"
   export LUA_CPATH_5_4="$root/build/$1/?.so;${LUA_CPATH_5_4:-${LUA_CPATH:-;}}"
}

# build_host VARIANT NAME [FLAG...]: links spec/support/hosts/NAME.c with Lua, as build/VARIANT/NAME.
build_host() {
   local compiler flags
   need pkg-config
   describe_variant "$1"
   "$compiler" $flags -Wall -Wextra "${@:3}" -o "$root/build/$1/$2" "$root/spec/support/hosts/$2.c" \
      $(pkg-config --cflags --libs lua5.4)
}
