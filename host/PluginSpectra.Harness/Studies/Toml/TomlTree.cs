using System.Text.RegularExpressions;
using PluginSpectra.Harness.Text;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace PluginSpectra.Harness.Studies.Toml;

/// <summary>
/// Turns Tomlyn's syntax tree into <see cref="TomlNode"/>s, since its own model forgets lines and minds letter case.
/// </summary>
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
                TomlNode table = header is TableArraySyntax ? Append(root, path, line) : Open(root, path, line);
                Fill(table, header.Items);
            });
        }

        return root;
    }

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;

    private static string[] PathOf(KeySyntax key) =>
        [.. key.DotKeys.Select(part => part.Key).Prepend(key.Key).Select(NameOf)];

    private static string NameOf(SyntaxNode? part) =>
        Names.Normalize((part as BareKeySyntax)?.Key?.Text ?? ((StringValueSyntax)part!).Value!);

    private static TomlNode Open(TomlNode root, string[] path, int line)
    {
        if (Descend(root, path[..^1], line)[path[^1]] is { } earlier)
        {
            string name = string.Join('.', path);
            throw new InputException(
                $"[{name}] stands on line {earlier.Line} already. For several, write each as [[{name}]].");
        }

        return Descend(root, path, line);
    }

    private static TomlNode Descend(TomlNode table, string[] path, int line)
    {
        foreach (string key in path)
        {
            table.Fields!.TryAdd(key, new(key, line) { Fields = [] });
            table = table[key] is { Items: [.., var last] } ? last : table[key]!;
            if (table.Fields is null)
            {
                string hint = key == "regulator" ? " Write regulator-options = { alpha-prime = 1 }." : "";
                throw new InputException($"'{key}' has a value already, on line {table.Line}.{hint}");
            }
        }

        return table;
    }

    private static TomlNode Append(TomlNode root, string[] path, int line)
    {
        string key = path[^1];
        TomlNode parent = Descend(root, path[..^1], line);
        parent.Fields!.TryAdd(key, new(key, line) { Items = [] });
        TomlNode list = parent[key]!;
        if (list.Items is null)
        {
            throw new InputException($"'{key}' stands on line {list.Line} already. Write both as [[{key}]].");
        }

        list.Items.Add(new(key, line) { Fields = [] });
        return list.Items[^1];
    }

    private static string Hint(string line)
    {
        if (DecimalComma().Match(line) is { Success: true, Groups: [_, var left, var right] })
        {
            return $"'{left},{right}' is ambiguous. Write {left}.{right} for one number, or [{left}, {right}] for two.";
        }

        if (Fraction().Match(line) is { Success: true } fraction)
        {
            return $"Put a fraction in quotes: \"{fraction.Value}\".";
        }

        return line.AsSpan().ContainsAny("“”‘’")
            ? "Use straight quotes."
            : "Write key = value, with words in quotes, lists in [ ], and a digit on both sides of a decimal point.";
    }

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

        var errors = diagnostics.Where(message => message.Kind == DiagnosticMessageKind.Error);
        foreach (DiagnosticMessage error in errors.DistinctBy(message => message.Span.Start.Line))
        {
            int line = Math.Clamp(error.Span.Start.Line, 0, lines.Length - 1);
            string cause = Prose.OneLine(error.Message, longest: 120).TrimEnd('.');
            mistakes.Add(line + 1, $"this is not valid TOML ({cause}). {Hint(Prose.OneLine(lines[line]))}");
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
                string key = path[^1];
                TomlNode owner = Descend(table, path[..^1], line);
                if (!owner.Fields!.TryAdd(key, Node(key, pair.Value!, line)))
                {
                    throw new InputException(
                        $"'{key}' stands on line {owner[key]!.Line} already. Keep one, or write a list.");
                }
            });
        }

        return table;
    }

    private TomlNode Item(string key, ValueSyntax value, int line) => Node(key, value, Math.Max(line, LineOf(value)));

    private TomlNode Node(string key, ValueSyntax value, int line) => value switch
    {
        ArraySyntax list => new(key, line) { Items = [.. list.Items.Select(item => Item(key, item.Value!, line))] },
        InlineTableSyntax table => Fill(new(key, line) { Fields = [] }, table.Items.Select(item => item.KeyValue!)),
        StringValueSyntax text => new(key, line) { Scalar = text.Value },
        IntegerValueSyntax whole => new(key, line) { Scalar = $"{whole.Value}" },
        FloatValueSyntax number => new(key, line) { Scalar = Numbers.Exact(number.Value) },
        BooleanValueSyntax flag => new(key, line) { Scalar = flag.Value ? "true" : "false" },
        _ => new(key, line) { Scalar = (value as DateTimeValueSyntax)?.Token?.Text ?? "" },
    };
}
