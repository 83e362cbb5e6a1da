using System.Text.RegularExpressions;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>Heeds what a file says about its numbers: that they are another quantity, or in other units.</summary>
internal static partial class HeaderMeaning
{
    public static void RequireFrequencies(ColumnName? omega, Header header, Reading reading)
    {
        if (omega?.Role == Role.Time && reading.Order.Quantity is null)
        {
            throw reading.Refusal(
                header.Line,
                $"the header '{header}' is that of a correlator, which --quantity cannot convert. "
                + $"Transform it to ρ(ω) first. If '{omega.Text}' is the real frequency, say so with --quantity rho.");
        }
    }

    public static void Check(ColumnFinder finder, Columns columns, Layout layout, Reading reading)
    {
        var (omega, rho) = (finder.NameOf(columns.Omega), finder.NameOf(columns.Rho));
        bool isSettled = reading.Order.Quantity is not null;
        if (rho?.Role != Role.Rho && rho?.Role != Role.RhoOverOmega && !isSettled)
        {
            var titles = layout.Above.Where(above => RhoOverOmega().IsMatch(above.Text)).Take(1);
            reading.Warnings.AddRange(titles.Select(title =>
                $"Line {title.Line + 1} says '{Lines.Excerpt(title.Text)}', but the values are read as ρ. "
                + "--quantity says what they are."));
        }

        if (finder.Header is not { } header)
        {
            return;
        }

        RequireFrequencies(omega, header, reading);
        if (rho?.Role == Role.RhoOverOmega && !isSettled)
        {
            throw reading.Refusal(
                header.Line, $"the header '{header}' says ρ/ω, not ρ. Convert it with --quantity rho-over-omega.");
        }

        if (omega is { HasUnit: true } or { IsOtherFunction: true }
            || rho is { HasUnit: true, Role: not Role.RhoOverOmega })
        {
            reading.Warnings.Add(
                $"Its header '{Prose.OneLine(layout.Above.First(above => above.Line == header.Line).Text, 200)}' "
                + "has units, and nothing was converted for them. ω and ρ must be in those of the case's parameters.");
        }
    }

    [GeneratedRegex(@"(\brho|ρ)(\([^)]*\))?\s*(/|over)\s*(omega|ω|w)(?![\w^])", RegexOptions.IgnoreCase)]
    private static partial Regex RhoOverOmega();
}
