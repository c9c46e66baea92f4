--- The one table printer: a sheet of strings as text, Markdown, CSV, HTML or LaTeX.
local escape = require("cfparse.render.escape")
local width = require("cfparse.width")

---@class cfparse.Sheet
---@field title? string
---@field header string[]
---@field rows string[][]
---@field align? table<integer, "right"> by column
---@field marked? table<integer, table<integer, true|cfparse.Conflict>> what stands out, by row and column
---@field notes? string[]

local sheet = {}

local NONE = {}
local WIDEST_PADDED = 1000 -- characters; a longer cell juts out, or one cell would swell every row

local BYTES_FOR_A_CELL, COPIES_OF_A_LINE = 32, 2

--- Remembers results: a parse table has millions of cells, but few different ones.
---@generic T
---@param compute fun(text: string): T
---@return table<string, T>
local function memo(compute)
   return setmetatable({}, {
      __index = function(known, text)
         known[text] = compute(text)
         return known[text]
      end,
   })
end

--- The escaped cells of a sheet, with its header as row 0.
---@param s cfparse.Sheet
---@param quote fun(text: string): string
---@param mark? string a format for marked cells
---@return string[][]
local function grid(s, quote, mark)
   local quoted, rows = memo(quote), {}
   for r = 0, #s.rows do
      local source, marked, row = s.rows[r] or s.header, mark and s.marked and s.marked[r] or NONE, {}
      for c = 1, #s.header do
         local cell = quoted[source[c] or ""]
         row[c] = marked[c] and cell ~= "" and mark:format(cell) or cell
      end
      rows[r] = row
   end
   return rows
end

---@param s cfparse.Sheet
---@param column integer
---@return boolean
local function is_right(s, column)
   return s.align ~= nil and s.align[column] == "right"
end

--- Pads the cells of each column to one width, in place.
---@param s cfparse.Sheet
---@param rows string[][]
---@param least integer
---@return integer[] widths
local function pad(s, rows, least)
   local width_of, widths = memo(width), {}
   for c = 1, #s.header do
      local most = least
      for r = 0, #rows do
         local wide = width_of[rows[r][c]]
         most = wide > most and wide <= WIDEST_PADDED and wide or most
      end
      local padded = memo(function(cell)
         local space = (" "):rep(most - width_of[cell])
         return is_right(s, c) and space .. cell or cell .. space
      end)
      for r = 0, #rows do
         rows[r][c] = padded[rows[r][c]]
      end
      widths[c] = most
   end
   return widths
end

--- About how many bytes it takes to write a sheet.
---@param s cfparse.Sheet
---@param is_padded boolean
---@return number
function sheet.weigh(s, is_padded)
   local length, widest, lines = 0, {}, #s.rows + 1
   for r = 0, #s.rows do
      for c, cell in ipairs(s.rows[r] or s.header) do
         if not is_padded or #cell > WIDEST_PADDED then
            length = length + #cell
         elseif #cell > (widest[c] or 0) then
            length, widest[c] = length + (#cell - (widest[c] or 0)) * lines, #cell
         end
      end
   end
   return lines * #s.header * BYTES_FOR_A_CELL + length * COPIES_OF_A_LINE
end

---@param line string
---@return string
local function trim_end(line)
   local last = #line
   while line:byte(last) == 32 do
      last = last - 1
   end
   return line:sub(1, last)
end

--- Joins a sheet's title, its table and its notes.
---@param s cfparse.Sheet
---@param body string
---@param style { quote: (fun(text: string): string), title: string, note: string, gap: string, between: string }
---@return string
local function frame(s, body, style)
   local parts, notes = {}, {}
   parts[1] = s.title and style.title:format(style.quote(s.title))
   parts[#parts + 1] = body
   for i, note in ipairs(s.notes or NONE) do
      notes[i] = style.note:format(escape.lines(note, style.quote))
   end
   parts[#parts + 1] = notes[1] and table.concat(notes, style.between)
   return table.concat(parts, style.gap)
end

---@param s cfparse.Sheet
---@return string
function sheet.text(s)
   local rows, rules, lines = grid(s, escape.visible), {}, {}
   for c, columns in ipairs(pad(s, rows, 1)) do
      rules[c] = ("─"):rep(columns)
   end
   for r = 0, #rows do
      lines[r + 1] = trim_end(table.concat(rows[r], " │ "))
   end
   table.insert(lines, 2, table.concat(rules, "─┼─"))
   local style = { quote = escape.visible, title = "%s", note = "%s", gap = "\n\n", between = "\n" }
   return frame(s, table.concat(lines, "\n"), style)
end

---@param s cfparse.Sheet
---@return string
function sheet.markdown(s)
   local rows, rules, lines = grid(s, escape.markdown, "**%s**"), {}, {}
   for c, columns in ipairs(pad(s, rows, 3)) do
      rules[c] = ("-"):rep(columns - 1) .. (is_right(s, c) and ":" or "-")
   end
   table.insert(rows, 1, rules)
   for r = 0, #rows do
      lines[r + 1] = "| " .. table.concat(rows[r], " | ") .. " |"
   end
   local style = { quote = escape.markdown, title = "### %s", note = "%s", gap = "\n\n", between = "\n\n" }
   return frame(s, table.concat(lines, "\n"), style)
end

--- The header and the rows alone, so that a program can read them.
---@param s cfparse.Sheet
---@return string
function sheet.csv(s)
   local rows, lines = grid(s, escape.csv), {}
   for r = 0, #rows do
      lines[r + 1] = table.concat(rows[r], ",")
   end
   return table.concat(lines, "\n")
end

---@param s cfparse.Sheet
---@param decorate? fun(html: string, row: integer, column: integer): string? other content for a cell
---@return string
function sheet.html(s, decorate)
   local rows, lines = grid(s, escape.xml), {}
   for r = 0, #rows do
      local row, marked = rows[r], s.marked and s.marked[r] or NONE
      for c, cell in ipairs(row) do
         local class = marked[c] and ' class="marked"' or is_right(s, c) and ' class="right"' or ""
         local element = r == 0 and '<th scope="col"%s>%s</th>' or "<td%s>%s</td>"
         row[c] = element:format(class, r > 0 and decorate and decorate(cell, r, c) or cell)
      end
      lines[r] = "<tr>" .. table.concat(row) .. "</tr>\n"
   end
   local body =
      '<div class="sheet" tabindex="0"><table>\n<thead>%s</thead>\n<tbody>\n%s</tbody>\n</table></div>'
   local style = {
      quote = escape.xml,
      title = "<h3>%s</h3>",
      note = '<p class="note">%s</p>',
      gap = "\n",
      between = "\n",
   }
   return frame(s, body:format(lines[0], table.concat(lines)), style)
end

local WIDEST_CELL, WIDEST_BAND, CELL_MARGIN = 90, 400, 3 -- in characters

--- Splits the columns into bands that TeX can set side by side. Each band repeats the first column.
---@param widths integer[]
---@return { width: integer, [integer]: integer }[]
local function bands_of(widths)
   local first = widths[1] + CELL_MARGIN
   local bands = { { 1, width = first } }
   for c = 2, #widths do
      if bands[#bands].width + widths[c] > WIDEST_BAND then
         bands[#bands + 1] = { 1, width = first }
      end
      local band = bands[#bands]
      band[#band + 1], band.width = c, band.width + widths[c] + CELL_MARGIN
   end
   return bands
end

---@param rows string[][]
---@param band integer[]
---@param types string[] LaTeX's type of each column
---@return string
local function longtable(rows, band, types)
   local function line(cells, separator)
      local chosen = {}
      for i, c in ipairs(band) do
         chosen[i] = cells[c]
      end
      return table.concat(chosen, separator)
   end
   local lines = { "\\begin{longtable}[l]{|" .. line(types, "|") .. "|}", "\\hline" }
   lines[3] = line(rows[0], " & ") .. " \\\\ \\hline \\endhead \\hline \\endfoot"
   for _, row in ipairs(rows) do
      lines[#lines + 1] = line(row, " & ") .. " \\\\"
   end
   return table.concat(lines, "\n") .. "\n\\end{longtable}"
end

--- Columns have fixed widths, since longtable would need a second run to align natural ones.
---@param s cfparse.Sheet
---@return string body
---@return integer width in characters
function sheet.latex(s)
   local latex = require("cfparse.render.latex")
   local widths, types = pad(s, grid(s, latex.stand_in), 1), {}
   for c, columns in ipairs(widths) do
      local kind = columns > WIDEST_CELL and "p" or is_right(s, c) and "w{r}" or "w{l}"
      widths[c] = math.min(columns, WIDEST_CELL) + 1
      types[c] = ("%s{%dpt}"):format(kind, widths[c] * latex.CHARACTER)
   end
   local rows, tables, widest = grid(s, latex.escape, "\\fbox{%s}"), {}, 0
   for i, band in ipairs(bands_of(widths)) do
      tables[i], widest = longtable(rows, band, types), math.max(widest, band.width)
   end
   local style =
      { quote = latex.escape, title = "\\subsection*{%s}", note = "%s", gap = "\n\n", between = "\n\n" }
   return frame(s, "{\\ttfamily\n" .. table.concat(tables, "\n") .. "}", style), widest
end

return sheet
