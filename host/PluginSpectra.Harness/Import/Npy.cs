using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>Writes an array of numpy.save as lines of text, so that one set of rules reads both.</summary>
internal static partial class Npy
{
    private const string WayOut = "Save it as numpy.save(name, numpy.column_stack([omega, rho])).";

    // About as many as a text file of the largest size holds in full precision.
    private const int MostNumbers = 10_000_000;

    private static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static bool Is(ReadOnlySpan<byte> bytes) => bytes.StartsWith(Magic);

    public static string[] Lines(ArraySegment<byte> bytes, Reading reading)
    {
        var (header, start) = Header(bytes) ?? throw reading.Refusal($"this .npy file is cut short. {WayOut}");
        if (Type().Match(header) is not { Success: true, Groups: [_, var order, var kind] }
            || Shape().Match(header) is not { Success: true, Groups: [_, var height, var width] })
        {
            string found = Prose.OneLine(header, longest: 120);
            throw reading.Refusal($"this .npy file holds {found}, which is no table of floats. {WayOut}");
        }

        int rows = int.Parse(height.Value), columns = int.Parse(width.Value), size = int.Parse(kind.Value[1..]);
        long count = (long)rows * columns;
        if (count is 0 or > MostNumbers)
        {
            throw reading.Refusal($"the array has {count:N0} numbers, and must have from 1 to {MostNumbers:N0}.");
        }

        if (start + count * size != bytes.Count)
        {
            throw reading.Refusal($"this .npy file is cut short, or holds more than one array. {WayOut}");
        }

        bool byColumn = ByColumn().IsMatch(header), bigEndian = order.Value == ">";
        string Cell(int row, int column)
        {
            int index = byColumn ? column * rows + row : row * columns + column;
            ReadOnlySpan<byte> item = bytes.AsSpan(start + index * size, size);
            return kind.Value[0] == 'c'
                ? $"{Float(item[..(size / 2)], bigEndian)}+{Float(item[(size / 2)..], bigEndian)}j"
                : Float(item, bigEndian);
        }

        string Line(int row) => string.Join('\t', Enumerable.Range(0, columns).Select(column => Cell(row, column)));
        return [.. Enumerable.Range(0, rows).Select(Line)];
    }

    // After the magic come two bytes of version, and the header's length: two bytes in version 1, and four later.
    private static (string Text, int End)? Header(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < 12)
        {
            return null;
        }

        var (start, length) = bytes[6] == 1
            ? (10, BinaryPrimitives.ReadUInt16LittleEndian(bytes[8..]))
            : (12, BinaryPrimitives.ReadUInt32LittleEndian(bytes[8..]));
        return length <= bytes.Length - start
            ? (Encoding.Latin1.GetString(bytes.Slice(start, (int)length)), start + (int)length)
            : null;
    }

    private static string Float(ReadOnlySpan<byte> bytes, bool bigEndian) => (bytes.Length, bigEndian) switch
    {
        (4, false) => $"{BinaryPrimitives.ReadSingleLittleEndian(bytes)}",
        (4, true) => $"{BinaryPrimitives.ReadSingleBigEndian(bytes)}",
        (_, false) => $"{BinaryPrimitives.ReadDoubleLittleEndian(bytes)}",
        _ => $"{BinaryPrimitives.ReadDoubleBigEndian(bytes)}",
    };

    [GeneratedRegex(@"'descr':\s*'([<>])(f4|f8|c8|c16)'")]
    private static partial Regex Type();

    [GeneratedRegex(@"'shape':\s*\(([0-9]{1,9}),\s*([0-9]{1,9}),?\s*\)")]
    private static partial Regex Shape();

    [GeneratedRegex(@"'fortran_order':\s*True")]
    private static partial Regex ByColumn();
}
