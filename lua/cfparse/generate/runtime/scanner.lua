--- The scanner of generated parsers. It follows src/lexer/scanner.c.
return [==[
local SKIP, UNDECODED, STRIDE = true, {}, 16

-- The DFA's rows are filled in on first use. A row maps a byte to the next row; `wide` does so for the
-- bytes of a character outside ASCII, once that has been checked.
local rows, unfilled = {}, {}

local function row_of(state)
   rows[state] = rows[state] or setmetatable({ state = state }, unfilled)
   return rows[state]
end

function unfilled.__index(row, key)
   local data, wide = numbers(DFA[setmetatable(row, nil).state]), {}
   for i = 3, #data, 3 do
      for b = data[i], data[i + 1] do
         (b < 128 and row or wide)[b] = row_of(data[i + 2])
      end
   end
   for b = 128, next(wide) and 255 or 0 do
      row[b] = data[2] == 1 and row or UNDECODED
   end
   row.wide, row.run, row.open = wide, RUNS[row.state] or false, #data > 2
   row.verdict = data[1] > 0 and numbers(VERDICTS[data[1]])
   local best = row.verdict and ENTRIES[row.verdict[1]]
   row.yields = best and not HOOKED[best.kind] and (best.skipped and SKIP or best.kind)
   return row[key]
end

local START = row_of(1)

-- The row after the character at `at`, or nil, and the place after it. A byte that is not valid UTF-8
-- is read as one of the two-byte forms that UTF-8 forbids.
local function step(row, text, at)
   local b = byte(text, at)
   local next_row = row[b]
   if next_row ~= UNDECODED then
      return next_row, at + 1
   end
   local size = decode(text, at)
   local bytes = size and { byte(text, at, at + size - 1) } or { b < 192 and 192 or 193, 128 + b % 64 }
   for _, part in ipairs(bytes) do
      row = row and row.wide[part]
   end
   return row, at + (size or 1)
end

local function is_word_byte(text, at)
   return find(text, "^[0-9A-Za-z_\128-\255]", at) ~= nil
end

-- What a verdict means to a search: the entry that matches, or false if the search's best match is a
-- keyword that has proved to be the front of a longer word, or nil.
local function weigh(search, verdict)
   local result
   for _, number in ipairs(verdict) do
      local entry = ENTRIES[number]
      if not search.declined[entry] and (not search.allows or entry.skipped or search.allows(entry.kind)) then
         return entry
      end
      for _, rival in ipairs(search.rivals) do
         if rival == number and (not entry.spaced or is_word_byte(search.text, search.to + 1)) then
            result = false
         end
      end
   end
   return result
end

-- A trail tells where an earlier search that had to back up last met each verdict. One that passes the
-- same place in the same row can stop if none of those lies ahead. Trails are kept by stretch of text.
local function is_spent(search, trail, at)
   for verdict, place in pairs(trail.last) do
      if place > at and weigh(search, verdict) ~= nil then
         return false
      end
   end
   for verdict, place in pairs(trail.last) do
      search.last[verdict] = place > at and place or search.last[verdict]
   end
   return true
end

local function take(search, verdict, to)
   local entry = weigh(search, verdict)
   if entry ~= nil then
      local is_keyword = entry and entry.literal and search.allows and is_word_byte(search.text, to)
      search.entry, search.to, search.rivals = entry, to, is_keyword and verdict or NOTHING
   end
   search.last[verdict] = to + 1
end

-- Drops the trails that lie behind `from`, and leaves one where the search passed beyond its match.
local function leave_trail(job, from, search, passed)
   local trails = job.trails
   for stretch = job.first_stretch, floor(from / STRIDE) - 1 do
      trails[stretch] = nil
   end
   job.first_stretch = floor(from / STRIDE)
   for i = 1, #passed, 2 do
      if passed[i] > search.to + 1 then
         local stretch = floor(passed[i] / STRIDE)
         trails[stretch] = trails[stretch] or {}
         trails[stretch][passed[i + 1]], job.horizon = search, math.max(job.horizon, passed[i])
      end
   end
end

-- The longest match from `from`, as a table with its `entry` (if any) and `to`, the first place that no
-- token got past, `reach`, and how many bytes were `read` to find that out.
local function longest(job, from, allows, declined)
   local text, trails, passed = job.text, job.trails, {}
   local search = { text = text, allows = allows, declined = declined, rivals = NOTHING, to = from - 1, last = {} }
   local row, at = START, from
   while not search.reach do
      local next_row, after = step(row, text, at)
      if next_row and next_row.verdict then
         take(search, next_row.verdict, after - 1)
      end
      if not next_row then
         search.reach = at
         job.open = job.open or at > #text and { from = from, row = row } or nil
      elseif at % STRIDE > after % STRIDE then
         local key = after * #DFA + next_row.state
         local trail = (trails[floor(after / STRIDE)] or NOTHING)[key]
         search.reach = trail and is_spent(search, trail, after) and trail.reach
         passed[#passed + 1], passed[#passed + 2] = after, key
      end
      row, at = next_row, after
   end
   search.read = at - from
   leave_trail(job, from, search, passed)
   return search
end

-- Whether more text could lengthen a token before `from`, or make the one there a skip or an expected one.
local function is_at_open_end(job, from, expected)
   longest(job, from, nil, NOTHING)
   if not job.open or job.open.from ~= from then
      return job.open ~= nil and job.open.from < from
   end
   local wanted, seen, pending = {}, {}, { job.open.row }
   for _, kind in ipairs(expected) do
      wanted[kind] = true
   end
   for _, row in ipairs(pending) do
      for b = 0, 255 do
         local next_row = b < 128 and row[b] or row.wide[b]
         local best = next_row and next_row.verdict and ENTRIES[next_row.verdict[1]]
         if best and (best.skipped or wanted[best.kind]) then
            return true
         elseif next_row and not seen[next_row] then
            seen[next_row], pending[#pending + 1] = true, next_row
         end
      end
   end
   return false
end

-- A scanner is asked once about a place, though the text is read again to explain an error.
local function ask_scanner(job, kind, from, to)
   local key = from .. " " .. kind
   if job.answers[key] == nil then
      local scanner = job.scanners[kind] or raise("usage", "the token " .. kind .. " needs its function in scanners")
      local last = scanner(job.text, from, to, true) or false
      if last and (type(last) ~= "number" or last % 1 ~= 0 or last < from or last > #job.text) then
         local wanted = " must return an index from `from` to the text's end, false or nil, not "
         raise("usage", "the scanner " .. kind .. wanted .. describe(last))
      end
      job.answers[key] = last and floor(last)
   end
   return job.answers[key]
end

-- The kind of the token at `from`, or SKIP, and its last byte; or BAD and how far some token got. The
-- same bytes can be read again and again: if a scanner declines or shortens its matches, or if each search
-- passes them in another row. So a long search pays.
local function scan_carefully(job, from, allows)
   local declined = {}
   while true do
      local search = longest(job, from, allows, declined)
      local entry, to = search.entry, search.to
      if search.read > FREE_BYTES and not spend(job, search.read * BYTE_STEPS, from) then
         return BAD, from
      elseif entry then
         if HOOKED[entry.kind] or job.scanners[entry.kind] then
            to = ask_scanner(job, entry.kind, from, to)
         end
         if to then
            return entry.skipped and SKIP or entry.kind, to
         end
         declined[entry] = true
      elseif allows then
         allows = nil
      else
         return BAD, search.reach - 1
      end
   end
end

-- A function that gives each token's kind, first byte and last byte. If it is passed a function, only
-- the kinds that this allows compete, as long as one of them matches.
local function tokens_of(job)
   local text, at = job.text, first_offset(job.text)
   job.trails, job.first_stretch, job.horizon = {}, 0, 0
   for kind in pairs(job.scanners) do
      job.horizon = HOOKED[kind] and job.horizon or math.huge -- the quick path knows nothing of it
   end
   local start = at < job.horizon and NOTHING or START
   local first_byte -- of the next token, if the end of the last one has shown it
   return function(allows)
      while true do
         local from, place, row = at, at, UNDECODED
         local b = first_byte or byte(text, from)
         local next_row = start[b]
         while next_row do
            row = next_row
            place = row.run and match(text, row.run, place + 1) or place + 1
            b = row.open and byte(text, place)
            next_row = b and row[b]
         end
         local kind = row.yields
         if not kind or allows and kind ~= SKIP and not allows(kind) then
            if from > #text then
               return "$", from, from - 1
            end
            kind, place = scan_carefully(job, from, allows)
            if kind == BAD then
               return BAD, from, place
            end
            place, b = place + 1, nil
            start = place < job.horizon and NOTHING or START
         end
         at, first_byte = place, b
         if kind ~= SKIP then
            return kind, from, place - 1
         end
      end
   end
end]==]
