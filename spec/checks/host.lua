-- What a host may do to its state: replace the allocator, and close it while scripts' finalizers still
-- use the library. spec/support/hosts/starve.c runs this, and fails on a leak or an error in a finalizer.
local wrap_allocator = rawget(_G, "wrap_allocator")

local cfparse
local kept = {}

local function on_closing(finalizer)
   kept[#kept + 1] = setmetatable({}, { __gc = finalizer })
end

local function new_parser()
   return cfparse.bnf("S -> ( S ) | x"):parser()
end

-- Finalizers run newest first, so this one runs after the library's own.
on_closing(function()
   local ok, err = pcall(new_parser)
   assert(not ok and err.kind == "usage" and err.message:find("library is closed"), tostring(err))
end)

cfparse = require("cfparse")

wrap_allocator(true)
local p = new_parser()
local stream = p:stream()
assert(p:parse("(x)") and stream:feed("("))
wrap_allocator(false)

local DEEP = ("("):rep(1000) .. "x" .. (")"):rep(1000)
assert(stream:feed(DEEP .. ")") and stream:finish())

on_closing(function()
   assert(p:parse(DEEP) and p:stream():feed("((") and new_parser():parse("x"))
end)

-- This leaves a spare session that is newer than that finalizer, and so is finalized before it is reused.
collectgarbage()
assert(p:parse("x"))
