--- How generated parsers of both kinds unpack the rows of their tables from `LISTS`.
return [==[
-- A row holds a copy of each of its short lists. A long one is unpacked once for all the rows that have
-- it, or thousands of keywords would cost their square. Under SHARED, a row maps each to its action.
local LONG_LIST, SHARED = 128, -1
local SharingRow = {}

function SharingRow.__index(row, key)
   for cells, action in pairs(row[SHARED]) do
      if cells[key] then
         return action or cells[key]
      end
   end
end

-- A function that adds a list to a row. An item of the list has `width` numbers: a key, which is looked
-- up in `keys` if that is given, and then its action, unless the whole list has one.
local function list_adder(width, keys)
   local long_lists = {}
   return function(row, list, action)
      if not long_lists[list] then
         local data = numbers(LISTS[list])
         local is_long = #data > width * LONG_LIST
         local cells = is_long and {} or row
         for i = 1, #data, width do
            cells[keys and keys[data[i]] or data[i]] = action or data[i + 1]
         end
         if not is_long then
            return
         end
         long_lists[list] = cells
      end
      row[SHARED] = rawget(row, SHARED) or {}
      setmetatable(row, SharingRow)[SHARED][long_lists[list]] = action or false
   end
end

local add_lookaheads = list_adder(1, KEYS)

-- The tables among whose keys are all of a row's lookaheads.
local function parts_of(row)
   local parts = { row }
   for cells in pairs(rawget(row, SHARED) or NOTHING) do
      parts[#parts + 1] = cells
   end
   return parts
end

-- A table of rows, each of which is filled on first use.
local function lazy_rows(fill)
   return setmetatable({}, {
      __index = function(all, number)
         local row = {}
         fill(row, number)
         all[number] = row
         return row
      end,
   })
end]==]
