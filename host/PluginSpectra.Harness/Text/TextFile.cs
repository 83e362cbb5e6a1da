using System.Text;
using System.Text.Unicode;

namespace PluginSpectra.Harness.Text;

/// <summary>The one place that decodes users' files, however they were saved.</summary>
internal static class TextFile
{
    public const int Megabyte = 1 << 20;

    // How much of a file is looked at to tell its encoding.
    private const int SampleBytes = 1000;

    /// <summary>The text, with '\n' for every kind of line end, and plain spaces for no-break ones.</summary>
    public static string Read(string path, int maxMegabytes) => Of(FileBytes.Of(path, maxMegabytes), path);

    /// <inheritdoc cref="Read"/>
    public static string Of(ReadOnlySpan<byte> bytes, string path)
    {
        string text = Decode(bytes).TrimStart('\uFEFF').TrimEnd('\u001A');
        return text.Contains('\0')
            ? throw new InputException($"{path}: this is a binary file. Save it as plain text.")
            : text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n').Replace('\u00A0', ' ');
    }

    /// <summary>A text that ships inside the tool.</summary>
    public static string Embedded(string name)
    {
        using var reader = new StreamReader(EmbeddedBytes(name));
        return reader.ReadToEnd();
    }

    public static Stream EmbeddedBytes(string name) =>
        typeof(TextFile).Assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException(name);

    private static string Decode(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32.GetString(bytes),
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false).GetString(bytes),
        [0xFF, 0xFE, ..] => Encoding.Unicode.GetString(bytes),
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode.GetString(bytes),
        _ when MostlyZero(bytes, 1) => Encoding.Unicode.GetString(bytes),
        _ when MostlyZero(bytes, 0) => Encoding.BigEndianUnicode.GetString(bytes),
        _ when Utf8.IsValid(bytes) => Encoding.UTF8.GetString(bytes),

        // Numbers and keys are ASCII, so a wrong guess at the code page can only garble a title or a comment.
        [0xEF, 0xBB, 0xBF, .. var rest] => WesternCodePage().GetString(rest),
        _ => WesternCodePage().GetString(bytes),
    };

    private static Encoding WesternCodePage() => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    // UTF-16 without a byte-order mark: every other byte of ASCII text is zero.
    private static bool MostlyZero(ReadOnlySpan<byte> bytes, int offset)
    {
        int pairs = Math.Min(bytes.Length, SampleBytes) / 2;
        int zeros = 0;
        for (int i = 0; i < pairs; i++)
        {
            zeros += bytes[2 * i + offset] == 0 ? 1 : 0;
        }

        return 2 * zeros > pairs;
    }
}
