local cfparse = require("cfparse")
local raised = require("spec.support.raised")
local samples = require("spec.support.samples")

describe("a tree", function()
   local g = cfparse.bnf("E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id")
   local tree = g:parser():tree("id + id*id")

   it("has symbols, rules, texts and inclusive spans", function()
      assert.same({ "E", 1, 1, 10, 3 }, { tree.symbol, tree.rule, tree.from, tree.to, #tree })
      assert.same({ symbol = "+", text = "+", from = 4, to = 4 }, tree[2])
      local by_tokens = g:parser():tree({ "id", "*", { type = "id", value = 7 } })
      assert.same({ symbol = "id", text = 7, from = 3, to = 3 }, by_tokens[1][3][1])
   end)

   it("puts an empty node after the token before it, by every method", function()
      for name, parser in pairs(samples.parsers(cfparse.bnf("S -> A x A y A\nA -> B B\nB -> ε"))) do
         local root, spans = parser:tree("  x  y  "), {}
         for i, child in ipairs(root) do
            spans[i] = child.from .. "-" .. child.to
         end
         assert.same({ 3, 6, "1-0 3-3 4-3 6-6 7-6" }, { root.from, root.to, table.concat(spans, " ") }, name)
      end
   end)

   it("splices the helpers of EBNF away, by every method", function()
      for name, parser in pairs(samples.parsers(samples.json)) do
         local root = parser:tree('{"a":[],"b":1}')
         assert.same({ 7, 6, 2 }, root:left_parse(), name)
         assert.same({ 9, "STRING", ",", 2 }, { #root, root[2].symbol, root[5].symbol, #root[4] }, name)
      end
   end)

   it("tells its parses, derivations, frontier, height and handle", function()
      assert.same({ 1, 2, 4, 6, 3, 4, 6, 6 }, tree:left_parse())
      assert.same({ 1, 3, 6, 4, 6, 2, 4, 6 }, tree:right_parse())
      assert.same({ "id", "+", "id", "*", "id" }, tree:frontier())
      assert.same({ 4, 0 }, { tree:height(), tree[2]:height() })
      assert.same({ rule = 6, at = 1 }, tree:handle())
      assert.same({ rule = 6, at = 2 }, g:parser():tree("(id)"):handle())
      assert.same({ "id", "+", "T" }, tree:derivation("left")[5])
      assert.same({ "E", "+", "T", "*", "id" }, tree:derivation("right")[4])
      assert.equal("  S\n⇒ ε", tostring(cfparse.bnf("S -> ε"):parser():tree(""):derivation()))
      assert.equal("limit", raised(tree.derivation, tree, "left", { limits = { memory = 100 } }).kind)
      assert.equal("usage", raised(tree.walk).kind)
   end)

   it("is walked parents first, with depths", function()
      local seen = {}
      for node, depth in tree[3]:walk() do
         seen[#seen + 1] = node.symbol .. depth
      end
      assert.equal("T0 T1 F2 id3 *1 F1 id2", table.concat(seen, " "))
   end)

   it("can be a million deep", function()
      -- The eager collector goes over the whole heap every few allocations, which is quadratic.
      local nest, depth = cfparse.bnf("V -> [ V ] | x"), os.getenv("CFPARSE_EAGER_GC") and 20000 or 1000000
      local text = ("["):rep(depth) .. "x" .. ("]"):rep(depth)
      assert.equal(depth + 1, nest:parser():tree(text):height())
      for _, method in ipairs({ "ll", "earley" }) do
         assert.equal(
            2 * depth + 1,
            nest
               :parser({
                  method = method,
                  actions = {
                     V = function(_, inner)
                        return (inner or -1) + 2
                     end,
                  },
               })
               :parse(text)
         )
      end
   end)
end)
