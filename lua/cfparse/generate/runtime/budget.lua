--- The limit on steps in generated parsers.
return [==[
-- Work that can outgrow the input pays in steps, at rates that make a step a few nanoseconds.
local BYTE_STEPS, MOVE_STEPS = 100, 1000
local FREE_BYTES, FREE_MOVES = 256, 1000 -- in one match, and in one run of moves
local FREE_READINGS = 4 -- of the whole text

local function limit_error(name, limit)
   local wording = "the limit on %s (%.0f) was reached; raise it with limits = { %s = %.0f }"
   return { kind = "limit", message = wording:format(name, floor(limit), name, 4 * floor(math.max(limit, 1))) }
end

local function fill_budget(job)
   job.steps = FREE_READINGS * BYTE_STEPS * #job.text + math.min(job.limits.steps or MAX_STEPS, 2 ^ 53)
end

-- Says whether the job can go on. If not, it has its error, at `offset`.
local function spend(job, steps, offset)
   job.steps = job.steps - steps
   if job.steps < 0 and not job.error then
      job.error = error_at(job, offset, limit_error("steps", job.limits.steps or MAX_STEPS))
   end
   return job.steps >= 0
end]==]
