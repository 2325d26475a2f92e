---A command whose code is in a module that is loaded on first use.
---@param name string
---@param module string
---@param options vim.api.keyset.user_command
local function command(name, module, options)
  options.complete = function(lead, line)
    return vim.tbl_filter(function(word)
      return vim.startswith(word, lead)
    end, require(module).words(line))
  end
  vim.api.nvim_create_user_command(name, function(call)
    local complaint = require(module).execute(call)
    if complaint then
      vim.notify("minipy: " .. complaint, vim.log.levels.ERROR)
    end
  end, options)
end

command("MinipyRun", "minipy.run", { nargs = "*", desc = "Run this program in a terminal" })
command("MinipyShow", "minipy.show", { nargs = "+", range = true, desc = "Show a stage of this program" })
