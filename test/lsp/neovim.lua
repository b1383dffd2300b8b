-- Opens each file of the argument list, notes its diagnostics, formats it and saves it. Runs in Neovim 0.7 and later.
local published, report = {}, {}

local client = vim.lsp.start_client({
  cmd = { vim.env.NODE, vim.env.TRIMLINE, '--lsp' },
  root_dir = vim.fn.getcwd(),
  handlers = {
    ['textDocument/publishDiagnostics'] = function(err, result, context, config)
      vim.lsp.handlers['textDocument/publishDiagnostics'](err, result, context, config)
      published[result.uri] = true
    end,
  },
})

local function visit(name)
  vim.cmd('edit ' .. name)
  vim.lsp.buf_attach_client(0, client)
  assert(vim.wait(20000, function() return published[vim.uri_from_bufnr(0)] end, 5), 'no diagnostics for ' .. name)
  local found = vim.tbl_map(function(each) return each.lnum .. ':' .. each.col .. ':' .. each.code end, vim.diagnostic.get(0))
  vim.api.nvim_win_set_cursor(0, { 2, 0 })
  if vim.lsp.buf.format then vim.lsp.buf.format({ timeout_ms = 20000 }) else vim.lsp.buf.formatting_sync(nil, 20000) end
  vim.cmd('write')
  report[name] = { found = table.concat(found, ' '), line = vim.api.nvim_win_get_cursor(0)[1] }
end

for _, name in ipairs(vim.fn.argv()) do
  local ok, failure = pcall(visit, name)
  if not ok then report[name] = failure end
end
io.stdout:write(vim.fn.json_encode(report))
vim.cmd('qall!')
