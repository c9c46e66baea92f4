local cfparse = require("cfparse")
local raised = require("spec.support.raised")
local samples = require("spec.support.samples")
local shell = require("spec.support.shell")

local function summary(value, err)
   local all = {}
   for i, each in ipairs(err and (err.all or { err }) or {}) do
      all[i] = {
         tostring(each),
         each.kind,
         each.offset,
         each.index,
         each.found,
         each.expected,
         each.incomplete,
         each.repairs,
      }
   end
   return { value, all }
end

-- Feeds a text with a cut after each byte whose bit is set in `cuts`.
local function streamed(parser, text, cuts, opts)
   local stream, from = parser:stream(opts), 1
   for at = 1, #text do
      if cuts >> (at - 1) & 1 == 1 or at == #text then
         stream:feed(text:sub(from, at))
         from = at + 1
      end
   end
   return stream:finish()
end

describe("a stream", function()
   local parsers = samples.parsers(samples.json, { actions = samples.json_actions })

   it("gives the result and the error of parse, however the text is cut", function()
      for name, parser in pairs(parsers) do
         for _, text in ipairs({ '["é",12]', "\u{FEFF}1.5e3", "[\r\n1 2]", "[1,€]", "[true", '"a\\q"', "" }) do
            for _, opts in ipairs({ {}, { recover = true } }) do
               local whole = summary(parser:parse(text, opts))
               for cuts = 0, (1 << math.max(#text - 1, 0)) - 1, name == "ielr" and 1 or 17 do
                  assert.same(whole, summary(streamed(parser, text, cuts, opts)), name .. " " .. text)
               end
            end
         end
      end
   end)

   it("does so where the advice on encodings looks past the end of a line", function()
      local parser, opts = cfparse.grammar("X = /\\r\\n/ \n s -> X X"):parser(), { recover = true }
      for _, text in ipairs({ "\ré\n", "\r\xE9\n", "\r\0\n\0x\0" }) do
         local whole = summary(parser:parse(text, opts))
         for cuts = 0, (1 << #text - 1) - 1 do
            assert.same(whole, summary(streamed(parser, text, cuts, opts)))
         end
      end
   end)

   it("does so with scanners", function()
      local lua = dofile("examples/lua54/parser.lua")
      for _, text in ipairs({ "x=[=[a]]]=]", "--[[\n]]y=1", "x=[[a] y" }) do
         for cuts = 0, (1 << #text - 1) - 1, 3 do
            assert.same(summary(lua:parse(text)), summary(streamed(lua, text, cuts)), text)
         end
      end
   end)

   it("keeps positions right as its window slides", function()
      local text = "[" .. ('"é€😀",\r\n'):rep(9000) .. ('"€",'):rep(9000) .. "]"
      local folder <close> = shell.folder()
      local path = shell.write(folder.path .. "/long.json", text)
      for name, parser in pairs(parsers) do
         local stream = parser:stream()
         for at = 1, #text, 701 do
            stream:feed(text:sub(at, at + 700))
         end
         local file <close> = assert(io.open(path, "rb"))
         local whole = summary(parser:parse(text))
         assert.matches("^input:9001:36001:", whole[2][1][1])
         assert.same(whole, summary(stream:finish()), name)
         assert.same(whole, summary(parser:parse(file)), name)
      end
   end)

   it("needs memory for its stack, not for its length", function()
      local lines = cfparse.grammar('%skip /\\s+/\nN = /\\d+/\ns -> ("[" list(N, ",") "]")*')
      for _, method in ipairs({ "ielr", "ll" }) do
         local stream = lines:parser({ method = method, actions = { s = cfparse.act.const(true) } })
         local folder <close> = shell.folder()
         local file <close> =
            assert(io.open(shell.write(folder.path .. "/lines", ("[1, 22, 333]\n"):rep(400000))))
         assert.is_true(stream:recognize(file, { limits = { memory = 500000 } }))
      end
   end)

   it("tells what can come next, and of an error as soon as it is certain", function()
      for name, parser in pairs(parsers) do
         local stream = parser:stream()
         assert.equal(7, #stream:expected(), name)
         assert.is_true(stream:feed('{"a" '))
         assert.same({ ":" }, stream:expected(), name)
         assert.is_true(stream:feed(":1} "))
         assert.same({ "$" }, stream:expected(), name)
         local ok, err = stream:feed("] ")
         assert.same({ nil, 10 }, { ok, err.offset }, name)
         assert.same({ "$" }, stream:expected(), name)
         assert.equal(10, select(2, stream:finish()).offset, name)
      end
   end)

   it("takes tokens", function()
      for name, parser in pairs(parsers) do
         local stream = parser:stream()
         for _, token in ipairs({ { type = "[" }, { type = "NUMBER", value = "4" }, ",", "true", "]" }) do
            assert.is_true(stream:feed(token))
         end
         assert.same({ 4, true }, stream:finish(), name)
      end
      local stream = cfparse.yacc("%token A\n%%\ns : '(' A ;"):parser():stream()
      stream:feed("(")
      stream:feed("A")
      assert.equal("s", stream:finish().tag)
   end)

   it("refuses misuse", function()
      local stream
      stream = samples.json
         :parser({
            actions = {
               NUMBER = function()
                  stream:feed("1")
               end,
            },
         })
         :stream()
      assert.matches("busy", raised(stream.feed, stream, "[1,").message)
      stream = parsers.ielr:stream()
      stream:feed("1")
      assert.equal("usage", raised(stream.feed, stream, { type = "]" }).kind)
      assert.equal("usage", raised(stream.feed, stream, 1).kind)
      do
         local _ <close> = stream
      end
      assert.matches("finished", raised(stream.finish, stream).message)
      assert.equal("closed stream of the IELR(1) parser for value", tostring(stream))
   end)
end)
