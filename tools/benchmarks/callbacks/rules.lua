-- The logic of content/rules/rules.json. The host truncates each number that it is given.
local host = ...
local damage, heal, everyone, say = host.damage, host.heal, host.everyone, host.say
local min = math.min

local rules = {}

function rules.modifier(amount)
  return amount * 3 / 2
end

function rules.condition(amount, user, target)
  if target.grounded and user.health * 2 <= user.max_health then
    return amount * 2
  end
  return amount
end

function rules.formula(amount, user, target)
  local force = (2 * user.level + 10) * amount * user.attack
  return min(force / (250 * target.defence) + 2, target.health)
end

function rules.drain(amount, user, target)
  local dealt = damage(target, amount)
  heal(user, dealt / 2)
  return dealt
end

local state = {}

function rules.streak(amount, user)
  local hits = state.hits
  if hits == nil or hits == 5 then
    hits = 0
  end
  hits = hits + 1
  state.hits = hits
  return amount * hits + user.level
end

function rules.loop(amount, user)
  local total = amount
  local fighters = everyone()
  for index = 1, #fighters do
    local fighter = fighters[index]
    if fighter ~= user and fighter.grounded then
      total = total + fighter.max_health - fighter.health
    end
  end
  return total
end

function rules.text(amount, user, target)
  say(user.name .. " hits " .. target.name .. " for " .. amount)
  return amount
end

return rules
