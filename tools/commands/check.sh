# ./run check [NAME...]: what a spec cannot show from inside an ordinary Lua process.
checks=$(choose check "allocation memory host limits threads locale m32 install" "$@")

# Graphviz is a process of its own, and would be run some 40,000 times, so a stand-in answers for it.
check_allocation() {
   use_build "$variant"
   build_host "$variant" starve
   mkdir -p "build/$variant/stand-in"
   write_wrapper "build/$variant/stand-in/dot" "$(type -P echo)" '<svg></svg>'
   PATH="$root/build/$variant/stand-in:$PATH" "build/$variant/starve" spec/checks/allocation.lua
}

check_memory() {
   use_build "$variant"
   build_host "$variant" starve
   "build/$variant/starve" spec/checks/memory.lua
}

check_host() {
   use_build "$variant"
   build_host "$variant" starve
   "build/$variant/starve" spec/checks/host.lua
}

check_limits() {
   use_build release
   lua5.4 spec/checks/limits.lua
}

# TSan's shadow memory may not fit beside randomised addresses, so they are turned off.
check_threads() {
   use_build thread
   build_host thread threads -pthread
   setarch -R build/thread/threads 'return require("spec.checks.scenario").run_all()'
}

check_locale() {
   local charset locales=()
   need locales
   use_build "$variant"
   mkdir -p build/locales
   for charset in UTF-8 ISO-8859-1; do
      [[ -d build/locales/de_DE.$charset ]] || localedef -i de_DE -f $charset build/locales/de_DE.$charset
      locales+=(de_DE.$charset)
   done
   LOCPATH=$root/build/locales lua5.4 spec/checks/locale.lua "${locales[@]}"
}

# The build alone: to run it takes a 32-bit Lua.
check_m32() {
   build m32
}

check_install() {
   need "${BUILD_PACKAGES[@]}" luarocks git zip unzip
   bash spec/checks/install.sh "$(find_lua)"
}

for name in $checks; do
   ("check_$name")
   echo "$name: ok"
done
