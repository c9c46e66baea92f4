-- How cost grows with each dimension of a grammar or an input: every job at one size, and at ten times that.
local bench = require("spec.bench.harness")
local cfparse = require("cfparse")
local numbered = require("spec.support.numbered")

local json = cfparse.file("examples/json/json.cfg")

-- `prepare` takes a size, and returns the job.
local function grow(name, size, prepare)
   local function measure(n)
      return bench.measure({ job = ("%s: %d"):format(name, n), ours = prepare(n), runs = 3 })
   end
   local time = measure(size // 10)
   bench.note("%.0f times the time", measure(size) / time)
end

-- `write` takes a size, and returns a grammar and one of its sentences.
local function grow_grammar(name, size, write)
   grow(name, size, function(n)
      local text, sentence = write(n)
      return function()
         return cfparse.grammar(text):parser():recognize(sentence)
      end
   end)
end

grow_grammar("rules", 100000, function(n)
   local last = n // 2
   return numbered(last - 1, 'r# -> "a" r@ | "b"', "\n") .. ('\nr%d -> "c" | "b"'):format(last),
      ("a"):rep(last - 1) .. "c"
end)

local function keywords(n)
   return '%skip " " \n s -> t* \n t -> ' .. numbered(n, '"k#"', " | "), numbered(n, "k#", " ")
end

grow_grammar("keywords", 5000, keywords)

grow_grammar("statements, each with its keyword", 5000, function(n)
   return '%skip " " \n ID = /[a-z]+/ \n s -> t* \n t -> ' .. numbered(n, '"k#" ID ";"', " | "),
      numbered(n, "k# x;", " ")
end)

grow_grammar("alternatives", 10000, function(n)
   local alternatives = {}
   for i = 1, n do
      alternatives[i] = ("%05d"):format(i):gsub(".", '"%0" ')
   end
   return "s -> " .. table.concat(alternatives, "| "), "00001"
end)

grow_grammar("symbols in a rule", 100000, function(n)
   return "s -> " .. ('"a" '):rep(n), ("a"):rep(n)
end)

grow("report, keywords", 5000, function(n)
   local text = keywords(n)
   return function()
      return cfparse.grammar(text):report()
   end
end)

grow("bytes in a string", 100000000, function(n)
   local p = json:parser()
   return bench.call(p.parse, p, '"' .. ("a"):rep(n) .. '"')
end)

grow("bytes at which the lexer backs up", 10000000, function(n)
   local p = cfparse.grammar("A = /a/ \n B = /a*b/ \n s -> (A | B)*"):parser()
   return bench.call(p.recognize, p, ("a"):rep(n))
end)

local function grow_recovery(name, size, method, write)
   grow(("%s, %s"):format(name, method), size, function(n)
      local p, text = json:parser({ method = method }), write(n)
      return function()
         return select(2, p:parse(text, { recover = true })).all
      end
   end)
end

for _, method in ipairs({ "ielr", "earley" }) do
   grow_recovery("errors", 100000, method, function(n)
      return "[" .. ("1, 2, 3 4, "):rep(n) .. "5]"
   end)
   grow_recovery("brackets left open", 1000000, method, function(n)
      return ("["):rep(n)
   end)
end
