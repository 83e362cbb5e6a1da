using System.Text.RegularExpressions;
using PluginSpectra.Harness.Text;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace PluginSpectra.Harness.Studies.Toml;

/// <summary>Turns Tomlyn's syntax tree into <see cref="TomlNode"/>s, since its own model forgets lines and minds letter case.</summary>
internal sealed partial class TomlTree(Mistakes mistakes)
{
    public TomlNode Parse(string text)
    {
        DocumentSyntax document = Syntax(text);
        var root = new TomlNode("the study", 1) { Fields = [] };
        Fill(root, document.KeyValues);
        foreach (TableSyntaxBase header in document.Tables)
        {
            int line = LineOf(header.Name!);
            mistakes.Try(line, () =>
            {
                string[] path = PathOf(header.Name!);
                Fill(header is TableArraySyntax ? Append(Descend(root, path[..^1], line), path[^1], line) : Open(root, path, line), header.Items);
            });
        }

        return root;
    }

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;

    private static string[] PathOf(KeySyntax key) =>
        [.. key.DotKeys.Select(part => part.Key).Prepend(key.Key).Select(part => Names.Normalize((part as BareKeySyntax)?.Key?.Text ?? ((StringValueSyntax)part!).Value!))];

    private static TomlNode Open(TomlNode root, string[] path, int line) => Descend(root, path[..^1], line)[path[^1]] is { } earlier
        ? throw new InputException($"[{string.Join('.', path)}] stands on line {earlier.Line} already. For several, write each as [[{string.Join('.', path)}]].")
        : Descend(root, path, line);

    private static TomlNode Descend(TomlNode table, string[] path, int line)
    {
        foreach (string key in path)
        {
            table.Fields!.TryAdd(key, new(key, line) { Fields = [] });
            TomlNode next = table[key] is { Items: [.., var last] } ? last : table[key]!;
            table = next.Fields is not null ? next
                : throw new InputException($"'{key}' has a value already, on line {next.Line}.{(key == "regulator" ? " Write regulator-options = { alpha-prime = 1 }." : "")}");
        }

        return table;
    }

    private static TomlNode Append(TomlNode parent, string key, int line)
    {
        parent.Fields!.TryAdd(key, new(key, line) { Items = [] });
        var table = new TomlNode(key, line) { Fields = [] };
        (parent[key]!.Items ?? throw new InputException($"'{key}' stands on line {parent[key]!.Line} already. Write both as [[{key}]].")).Add(table);
        return table;
    }

    private static string Hint(string line) =>
        DecimalComma().Match(line) is { Success: true } comma
            ? $"'{comma.Groups[1]},{comma.Groups[2]}' is ambiguous. Write {comma.Groups[1]}.{comma.Groups[2]} for one number, or [{comma.Groups[1]}, {comma.Groups[2]}] for two."
        : Fraction().Match(line) is { Success: true } fraction ? $"Put a fraction in quotes: \"{fraction.Value}\"."
        : line.AsSpan().ContainsAny("“”‘’") ? "Use straight quotes."
        : "Write key = value, with words in quotes, lists in [ ], and a digit on both sides of a decimal point.";

    [GeneratedRegex(@"=\s*(-?\d+),(\d+)")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"(?<![""\d.])[\d.]+\s*/\s*[\d.]+")]
    private static partial Regex Fraction();

    private DocumentSyntax Syntax(string text)
    {
        string[] lines = text.Split('\n');
        DocumentSyntax? document = null;
        IEnumerable<DiagnosticMessage> diagnostics;
        try
        {
            document = SyntaxParser.Parse(text, "", validate: false);
            diagnostics = document.Diagnostics;
        }
        catch (TomlException e)
        {
            diagnostics = e.Diagnostics;
            mistakes.Add(1, "this is not valid TOML.");
        }

        foreach (DiagnosticMessage error in diagnostics.Where(message => message.Kind == DiagnosticMessageKind.Error).DistinctBy(message => message.Span.Start.Line))
        {
            int line = Math.Clamp(error.Span.Start.Line, 0, lines.Length - 1);
            mistakes.Add(line + 1, $"this is not valid TOML ({Prose.OneLine(error.Message, 120).TrimEnd('.')}). {Hint(Prose.OneLine(lines[line]))}");
        }

        mistakes.ThrowIfAny();
        return document!;
    }

    private TomlNode Fill(TomlNode table, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            int line = LineOf(pair.Key!);
            mistakes.Try(line, () =>
            {
                string[] path = PathOf(pair.Key!);
                TomlNode owner = Descend(table, path[..^1], line);
                if (!owner.Fields!.TryAdd(path[^1], Node(path[^1], pair.Value!, line)))
                {
                    throw new InputException($"'{path[^1]}' stands on line {owner[path[^1]]!.Line} already. Keep one, or write a list.");
                }
            });
        }

        return table;
    }

    private TomlNode Node(string key, ValueSyntax value, int line) => value switch
    {
        ArraySyntax list => new(key, line) { Items = [.. list.Items.Select(item => Node(key, item.Value!, Math.Max(line, LineOf(item.Value!))))] },
        InlineTableSyntax table => Fill(new(key, line) { Fields = [] }, table.Items.Select(item => item.KeyValue!)),
        StringValueSyntax text => new(key, line) { Scalar = text.Value },
        IntegerValueSyntax whole => new(key, line) { Scalar = $"{whole.Value}" },
        FloatValueSyntax number => new(key, line) { Scalar = Numbers.Exact(number.Value) },
        BooleanValueSyntax flag => new(key, line) { Scalar = flag.Value ? "true" : "false" },
        _ => new(key, line) { Scalar = (value as DateTimeValueSyntax)?.Token?.Text ?? "" },
    };
}
