local awkward = require("spec.support.awkward")
local cfparse = require("cfparse")
local cjson = require("cjson")
local consumers = require("spec.support.consumers")
local random = require("spec.support.random")

local function small_tree()
   local g =
      cfparse.grammar('NUM = /\\d+/ \n sum -> sum "+" term | term \n term -> sign NUM \n sign -> "-" | ε')
   return g:parser():tree("1+-23")
end

describe("a tree", function()
   it("prints as an outline", function()
      local expected = [[
sum
├─ sum
│  └─ term
│     ├─ sign
│     │  └─ ε
│     └─ NUM "1"
├─ +
└─ term
   ├─ sign
   │  └─ -
   └─ NUM "23"]]
      assert.equal(expected, tostring(small_tree()))
      assert.equal("```text\n" .. expected .. "\n```", small_tree():render("markdown"))
   end)

   it("is its own fields in JSON", function()
      local term = cjson.decode(small_tree():render("json")).children[3]
      local minus = { symbol = "-", text = "-", from = 3, to = 3 }
      local sign = { symbol = "sign", rule = 4, from = 3, to = 3, children = { minus } }
      local number = { symbol = "NUM", text = "23", from = 4, to = 5 }
      assert.same({ symbol = "term", rule = 3, from = 3, to = 5, children = { sign, number } }, term)
   end)

   it("has the same labels in SVG and HTML as Graphviz draws from its DOT", function()
      local g, sentence = awkward.grammar()
      local tree = g:parser({ conflicts = "allow" }):tree(sentence)
      local ours, drawn = consumers.texts(tree:render("svg"), "text"), consumers.dot(tree:render("dot"))
      assert.same(ours, consumers.texts(tree:render("html"), "text"))
      local theirs = consumers.texts(drawn, "text")
      table.sort(ours)
      table.sort(theirs)
      assert.same(ours, theirs)
      for _, symbol in ipairs(awkward.symbols) do
         assert.truthy(
            ("\0" .. table.concat(ours, "\0") .. "\0"):find("\0" .. symbol .. "\0", 1, true),
            symbol
         )
      end
   end)

   it("shows any bytes of a token on one line", function()
      local text = table.concat(awkward.unprintable) .. '"```'
      local tree = cfparse.grammar("ALL = /.+/s \n s -> ALL"):parser():tree(text)
      local shown = [["a\nb<U+0000><U+001B>[1m\xFF<U+FFFF>\xED\xA0\x80\"```"]]
      assert.equal("````text\ns\n└─ ALL " .. shown .. "\n````", tree:render("markdown"))
      assert.same(
         { "s", "ALL", (shown:sub(2, -2):gsub('\\"', '"')) },
         consumers.texts(tree:render("svg"), "text")
      )
      assert.same({ "s", "ALL " .. shown }, consumers.texts(consumers.dot(tree:render("dot")), "text"))
   end)

   it("is drawn with no boxes that overlap, and its leaves in the order of the input", function()
      local g = cfparse.bnf("Statement -> S Statement | ε \n S -> a | lengthy_name | ( Statement ) | b S")
      local parser = g:parser()
      for seed = 1, random.share(30, 1000) do
         local svg = parser:tree((g:random({ seed = seed, length = seed % 20 + 1 }))):render("svg")
         assert.is_true(consumers.is_tidy(svg))
         local leaves = consumers.boxes(svg:match('class="terminals".-</g>') .. 'viewBox="0 0 0 0"')
         for i = 2, #leaves do
            assert.is_true(leaves[i - 1].right < leaves[i].left)
         end
      end
   end)

   it("of a conflict shows what it leaves unexpanded as nonterminals", function()
      local svg = cfparse.bnf("E -> E + E | n"):table("lalr").conflicts[1]:render("svg")
      assert.equal(4, select(2, svg:match('class="terminals".-</g>'):gsub("<rect", "")))
      assert.is_true(consumers.is_tidy(svg))
   end)

   it("of a sentential form does so too", function()
      local svg = cfparse.bnf("E -> E + E | n"):form({ "E", "+", "n" }).tree:render("svg")
      assert.equal(2, select(2, svg:match('class="terminals".-</g>'):gsub("<rect", "")))
   end)

   it("takes linear space in every format, however deep it is", function()
      local depth = random.share(3000, 200000)
      local tree = cfparse.bnf("V -> [ V ] | x"):parser():tree(("["):rep(depth) .. "x" .. ("]"):rep(depth))
      assert.truthy(tostring(tree):find(("\n[%d] x\n"):format(depth + 1), 1, true))
      for _, format in ipairs({ "text", "latex", "json", "dot", "svg" }) do
         assert.is_true(#tree:render(format) < 200 * 3 * depth, format)
      end
   end)
end)
