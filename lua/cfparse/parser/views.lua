--- What a parser shows of an input beside its value: its tokens, its trace and its forest.
local Feeder = require("cfparse.parser.feeder")
local check = require("cfparse.check")
local errors = require("cfparse.errors")

local views = {}

local CHUNK_SIZE = 16384
local BYTES_FOR_A_LEAF, COPIES_OF_A_TEXT = 256, 3
local CAUSED_BY_INPUT = "limit or lexical"

---@param p cfparse.Parser
---@param text string|file*
---@param opts cfparse.ParseOptions
---@return fun(): table?
function views.tokens(p, text, opts)
   local feeder, at = Feeder.new(p, p._tokens, "file", opts), 1
   local batch, taken, more = {}, 0, true
   local function read()
      if type(text) ~= "string" then
         return feeder:read(text)
      end
      at = at + CHUNK_SIZE
      local chunk = at - CHUNK_SIZE <= #text and text:sub(at - CHUNK_SIZE, at - 1) or nil
      return feeder:feed(chunk) and chunk ~= nil
   end
   return function()
      while taken == #batch and more do
         feeder.value = nil
         more = read()
         batch, taken = feeder.value or {}, 0
      end
      if taken == #batch then
         return #feeder.mistakes > 0 and error(select(2, feeder:result())) or nil
      end
      taken = taken + 1
      return batch[taken]
   end
end

---@param supply fun(): cfparse.Token?
---@param limits? cfparse.Limits
---@return cfparse.Token[]
local function all_tokens(supply, limits)
   local tokens = {}
   for token in supply do
      tokens[#tokens + 1] = token
      errors.check_memory(#tokens * BYTES_FOR_A_LEAF, limits)
   end
   return tokens
end

---@param file file*
---@param limits? cfparse.Limits
---@return string
local function all_text(file, limits)
   local chunks = {}
   repeat
      local chunk, reason = file:read(CHUNK_SIZE)
      if reason then
         error(errors.new("io", "cannot read the file: " .. reason))
      end
      errors.check_memory(#chunks * CHUNK_SIZE * COPIES_OF_A_TEXT, limits)
      chunks[#chunks + 1] = chunk
   until not chunk
   return table.concat(chunks)
end

--- The input in a form that can be read twice. A function or a file may never end.
---@param input cfparse.Input
---@param limits? cfparse.Limits
---@return string|cfparse.Token[]|nil
---@return cfparse.Error?
local function rereadable(input, limits)
   if type(input) == "function" then
      return errors.catch("limit", all_tokens, input, limits)
   elseif type(input) == "userdata" then
      return errors.catch("limit or io", all_text, input, limits)
   end
   return input
end

---@param tree cfparse.Tree
---@return cfparse.Tree[]
local function leaves_of(tree)
   local leaves = {}
   for node in tree:walk() do
      leaves[#leaves + 1] = not node.rule and node or nil
   end
   return leaves
end

--- Under %contextual only a parse can tell the tokens. These are the ones before its error.
---@param p cfparse.Parser
---@param text string
---@param opts cfparse.ParseOptions
---@param err? cfparse.Error
---@return cfparse.Tree[] leaves
---@return string rest of the text
local function parsed_leaves(p, text, opts, err)
   local tree = p._target._header.contextual
      and errors.raising_limits(p:tree(text, { recover = err ~= nil, limits = opts.limits }))
   local leaves = tree and leaves_of(tree) or {}
   if not tree or not err then
      return leaves, tree and "" or text
   end
   local last = leaves[err.index - 1]
   if err.index > 1 and not (last and not last.inserted and last.to < err.offset) then
      return {}, text -- recovery by the token `error` has dropped some
   end
   return table.move(leaves, 1, err.index - 1, 1, {}), text:sub(err.offset)
end

--- Text that is no token does no harm behind a syntax error, which no parser gets past.
---@param p cfparse.Parser
---@param text string
---@param opts cfparse.ParseOptions
---@param err? cfparse.Error
---@return cfparse.Tree[]? leaves
---@return cfparse.Error?
local function scanned_leaves(p, text, opts, err)
   local limits = check.limits(opts.limits, p._limits)
   local leaves, rest
   local _, failure = errors.catch(CAUSED_BY_INPUT, function()
      leaves, rest = parsed_leaves(p, text, opts, err)
      for token in views.tokens(p, rest, opts) do
         leaves[#leaves + 1] = { symbol = token.type, text = token.value, from = token.from, to = token.to }
         errors.check_memory(#leaves * BYTES_FOR_A_LEAF, limits)
      end
   end)
   if failure and failure.kind == "limit" then
      return nil, failure
   end
   return (not failure or err and err.kind == "syntax") and leaves or nil, err
end

---@param g cfparse.Grammar
---@param tokens cfparse.Token[]
---@return cfparse.Tree[]
local function supplied_leaves(g, tokens)
   local leaves = {}
   for i, token in ipairs(tokens) do
      token = type(token) == "table" and token or { type = token }
      local symbol = g._names[g._aliases[token.type]] or token.type
      leaves[i] =
         { symbol = symbol, text = token.value == nil and token.type or token.value, from = i, to = i }
   end
   return leaves
end

--- The leaves of an input, with the error of its parse; none if it holds text that is no token.
---@param p cfparse.Parser
---@param input string|cfparse.Token[]
---@param opts cfparse.ParseOptions
---@return cfparse.Tree[]? leaves under recovery, those of the repaired input
---@return cfparse.Error?
local function read_leaves(p, input, opts)
   if opts.recover then
      local tree, err = p:tree(input, opts)
      return tree and leaves_of(tree), err
   end
   local _, err = p:recognize(input, opts)
   if err and (err.kind == "limit" or err.kind == "lexical") then
      return nil, err
   elseif type(input) == "table" then
      return supplied_leaves(p._target, input), err
   end
   return scanned_leaves(p, input, opts, err)
end

---@param g cfparse.Grammar
---@param leaves cfparse.Tree[]
---@return integer[]? terminals none if a leaf is no terminal
local function terminals_of(g, leaves)
   local terminals = {}
   for i, leaf in ipairs(leaves) do
      terminals[i] = g._numbers[leaf.symbol] or 0
      if terminals[i] == 0 or terminals[i] >= g._header.terminal_count then
         return nil
      end
   end
   return terminals
end

--- Reads an input, and calls `view(leaves, terminals, limits, err)` if it is made of tokens. The view gets
--- `err` only if the leaves are no sentence.
---@param p cfparse.Parser
---@param input cfparse.Input
---@param opts cfparse.ParseOptions
---@param view function
---@return any
---@return cfparse.Error?
local function look_at(p, input, opts, view)
   local limits = check.limits(opts.limits, p._limits)
   local whole, err = rereadable(input, limits)
   local leaves, result, failure
   if whole then
      leaves, err = read_leaves(p, whole, opts)
   end
   local terminals = leaves and terminals_of(p._target, leaves)
   if terminals then
      result, failure =
         errors.catch(CAUSED_BY_INPUT, view, leaves, terminals, limits, not opts.recover and err or nil)
   end
   err = failure or err
   if not err then
      return result
   end
   err.source = opts.source or "input"
   return result, err
end

---@param p cfparse.Parser
---@param input cfparse.Input
---@param opts cfparse.ParseOptions
---@return cfparse.Trace?
---@return cfparse.Error?
function views.trace(p, input, opts)
   return look_at(p, input, opts, function(_, terminals, limits, err)
      return require("cfparse.trace")(p._module.trace(p._engine, terminals, limits), p.method, err, limits)
   end)
end

---@param p cfparse.Parser
---@param input cfparse.Input
---@param opts cfparse.ParseOptions
---@return cfparse.Forest?
---@return cfparse.Error?
function views.forest(p, input, opts)
   if not p._module.forest then
      errors.usage('only the methods "earley" and "cyk" give a forest, and this parser uses "%s"', p.method)
   end
   return look_at(p, input, opts, function(leaves, terminals, limits, err)
      local function make_tree(derivation)
         return require("cfparse.tree").assemble(p._target, derivation, leaves)
      end
      return not err and p._module.forest(p._engine, terminals, make_tree, limits) or nil
   end)
end

return views
