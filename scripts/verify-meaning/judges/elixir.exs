# Prints a digest of the syntax tree of each file named on stdin, or `-` where it does not parse. No macro is expanded.
without_positions = fn node ->
  Macro.update_meta(node, &Keyword.take(&1, [:delimiter, :indentation]))
end

for line <- IO.stream(:stdio, :line) do
  source = File.read!(String.trim_trailing(line, "\n"))

  with true <- String.valid?(source),
       {:ok, tree} <- Code.string_to_quoted(source, warnings: false, emit_warnings: false) do
    tree |> Macro.prewalk(without_positions) |> :erlang.term_to_binary() |> :erlang.md5() |> Base.encode16() |> IO.puts()
  else
    _ -> IO.puts("-")
  end
end
