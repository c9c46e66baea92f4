--- Finds the grammars in which reading nothing can take long: under `A1 -> A2 A2, ..., An -> ε`, the tree
--- of the empty text has 2^n nodes.
---
--- The largest such tree of each symbol is measured, children first, in time linear in the grammar. Any rule
--- counts, since a conflict may have been resolved in its favour.

local SLACK = 1000 -- nodes by which a tree may outgrow its grammar

--- The rules whose symbols are all nullable.
---@param g cfparse.Grammar
---@return table[]
local function vanishing_rules(g)
   local rules = {}
   for _, rule in ipairs(g._rules) do
      local vanishes = true
      for _, symbol in ipairs(rule.rhs) do
         vanishes = vanishes and g._symbols[symbol].nullable
      end
      rules[#rules + 1] = vanishes and rule or nil
   end
   return rules
end

--- Whether some symbol derives ε by a tree that is far larger than the grammar, or of any size.
---@param g cfparse.Grammar
---@return boolean
return function(g)
   local rules, bound = vanishing_rules(g), SLACK
   local ready, users, open_children, open_rules, sizes = {}, {}, {}, {}, {}
   for _, rule in ipairs(rules) do
      bound = bound + 1 + #rule.rhs
      open_children[rule], open_rules[rule.lhs] = #rule.rhs, (open_rules[rule.lhs] or 0) + 1
      ready[#ready + 1] = #rule.rhs == 0 and rule or nil
      for _, symbol in ipairs(rule.rhs) do
         users[symbol] = users[symbol] or {}
         table.insert(users[symbol], rule)
      end
   end
   for _, rule in ipairs(ready) do
      local size, lhs = 1, rule.lhs
      for _, symbol in ipairs(rule.rhs) do
         size = size + sizes[symbol]
      end
      if size > bound then
         return true
      end
      sizes[lhs], open_rules[lhs] = math.max(sizes[lhs] or 0, size), open_rules[lhs] - 1
      for _, user in ipairs(open_rules[lhs] == 0 and users[lhs] or {}) do
         open_children[user] = open_children[user] - 1
         ready[#ready + 1] = open_children[user] == 0 and user or nil
      end
   end
   return #ready < #rules -- the others lead to a cycle
end
