local cfparse = require("cfparse")
local dir = require("pl.dir")

local function sorted(list)
   table.sort(list)
   return list
end

describe("the rockspec #packaging", function()
   local rockspec = {}
   assert(loadfile(("rockspec/cfparse-%s-1.rockspec"):format(cfparse.version), "t", rockspec))()
   local modules = rockspec.build.modules
   local STALE = 'the list is out of date: run "./run rockspec"'

   it("has the version of the library and of CMake's project", function()
      assert.equal(cfparse.version .. "-1", rockspec.version)
      assert.equal(cfparse.version, io.lines("CMakeLists.txt", "a")():match("project%(cfparse VERSION (%S+)"))
   end)

   it("names its archive by an absolute URL, since LuaRocks fetches it from another folder", function()
      assert.matches("^%l+:///?%w.*/cfparse%-" .. cfparse.version .. "%.tar%.gz$", rockspec.source.url)
   end)

   it("lists the C files that CMake builds", function()
      assert.same(sorted(dir.getallfiles("src", "*.c")), sorted(modules["cfparse.core"].sources), STALE)
   end)

   it("lists every file of the library, under the name that finds it", function()
      local listed = {}
      for name, path in pairs(modules) do
         if name ~= "cfparse.core" then
            assert.equal(package.searchpath(name, "lua/?.lua;lua/?/init.lua"), path, STALE)
            listed[#listed + 1] = path
         end
      end
      assert.same(sorted(dir.getallfiles("lua/cfparse")), sorted(listed), STALE)
   end)
end)
