-- json.lua FILE [spans] matches JSON with the rules of json.peg. With `spans` it prints the sum of
-- the offsets at which rules start and end, and otherwise the number of characters consumed.
local lpeg = require "lpeg"
local P, R, S, V, Cp = lpeg.P, lpeg.R, lpeg.S, lpeg.V, lpeg.Cp
local rules = {
  Json = V"Blanks" * V"Value" * -P(1),
  Value = (V"Object" + V"Array" + V"String" + V"Number" + "true" + "false" + "null") * V"Blanks",
  Object = "{" * V"Blanks" * (V"Member" * ("," * V"Blanks" * V"Member")^0)^-1 * "}",
  Member = V"String" * V"Blanks" * ":" * V"Blanks" * V"Value",
  Array = "[" * V"Blanks" * (V"Value" * ("," * V"Blanks" * V"Value")^0)^-1 * "]",
  String = '"' * ((1 - S'"\\') + "\\" * P(1))^0 * '"',
  Number = P"-"^-1 * R"09"^1 * ("." * R"09"^1)^-1,
  Blanks = S" \n"^0,
}
local text = io.open(arg[1]):read("a")
if arg[2] then
  for name, body in pairs(rules) do rules[name] = Cp() * body * Cp() end
end
rules[1] = "Json"
if not arg[2] then return print(P(rules):match(text) - 1) end
local sum = 0
for _, place in ipairs(lpeg.Ct(rules):match(text)) do sum = sum + place - 1 end
print(sum)
