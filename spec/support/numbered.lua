-- `count` copies of a text, in which # stands for the number of the copy, and @ for the next.
return function(count, format, separator)
   local list = {}
   for i = 1, count do
      list[i] = format:gsub("#", i):gsub("@", i + 1)
   end
   return table.concat(list, separator)
end
