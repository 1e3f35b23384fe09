-- Edits charm.json by typing, and with the manual's keys. neovim.test.ts starts it.

local PATIENCE_SECONDS = 20

local function type_keys(keys)
  vim.api.nvim_input(keys)
end

-- Neovim reads typed keys only in its main loop, so this yields to that instead of blocking.
local function wait_for(what, condition)
  local deadline = os.time() + PATIENCE_SECONDS
  while not condition() do
    assert(os.time() < deadline, "no " .. what .. " at: " .. vim.api.nvim_get_current_line())
    coroutine.yield()
  end
end

local function line_has(text)
  return vim.api.nvim_get_current_line():find(text, 1, true)
end

local function is_in_file(name)
  return vim.fn.expand("%:t") == name
end

local function fix_a_mistake()
  type_keys("/add_volatile<CR>ex")
  wait_for("diagnostic", function() return #vim.diagnostic.get(0) == 1 end)
  local diagnostic = vim.diagnostic.get(0)[1]
  local marked = vim.api.nvim_get_current_line():sub(diagnostic.col + 1, diagnostic.end_col)
  assert(marked == "add_volatil", "the diagnostic marks " .. marked)

  vim.ui.select = function(choices, _, choose) choose(choices[1]) end
  type_keys("gra")
  wait_for("fix", function() return line_has('"add_volatile: $source') end)
  wait_for("clearing", function() return #vim.diagnostic.get(0) == 0 end)
end

local function complete_an_id()
  type_keys("/soaked<CR>cwsoak")
  wait_for("typing", function() return line_has('$source soak"') end)
  type_keys("<C-x><C-o>")
  wait_for("completion", function() return line_has('"add_volatile: $source soaked"') end)
  type_keys("<Esc>")
end

local function follow_and_rename_an_id()
  type_keys("gd")
  wait_for("jump", function() return is_in_file("conditions.json") and line_has('"soaked"') end)

  vim.ui.input = function(_, answer) answer("drenched") end
  type_keys("grn")
  wait_for("rename", function() return line_has('"drenched"') end)
  vim.cmd("silent wall")
end

local session = coroutine.create(function()
  wait_for("server", function()
    local _, client = next(vim.lsp.buf_get_clients(0))
    return client and client.initialized
  end)
  fix_a_mistake()
  complete_an_id()
  follow_and_rename_an_id()
  vim.cmd("quitall")
end)

local function resume()
  local succeeded, problem = coroutine.resume(session)
  if succeeded then
    vim.defer_fn(resume, 20)
  else
    io.stderr:write(problem, "\n")
    vim.cmd("cquit")
  end
end

resume()
