using System.Text.RegularExpressions;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>Heeds what a file says about its numbers: that they are another quantity, or in other units.</summary>
internal static partial class HeaderMeaning
{
    /// <summary>Refuses a header that names another quantity than the one that is read.</summary>
    public static void RequireQuantity(ColumnName? argument, ColumnName? value, Header header, Reading reading)
    {
        InputException Refusal(string cause) => reading.Refusal(header.Line, $"the header '{header}' {cause}");
        var (asked, named) = (reading.Order.Quantity, value?.Correlator);
        bool isOverruled = asked is not null && reading.Order.Columns.Count > 0;
        if (isOverruled)
        {
            return;
        }

        bool isMatsubara = argument is { IsMatsubaraFrequency: true } && asked is not { IsSpectrum: true };
        if (isMatsubara || named is { Kind: null })
        {
            throw Refusal(
                "is that of a correlator in imaginary time or frequency, from which the way to ρ is ill-posed. "
                + "Continue it with your own method, and score that ρ. "
                + "If it is something else, say what with --quantity and --columns.");
        }

        if (argument?.Role == Role.Omega && reading.IsInTime)
        {
            throw Refusal(
                $"is that of a spectrum, and --quantity {asked} takes a series in time. "
                + $"Leave that option out or, if '{argument.Text}' is the time, choose it with --columns.");
        }

        if (argument?.Role != Role.Omega && named is not null && named != asked)
        {
            string overrule = asked is null ? "" : $" If it is the {asked} all the same, choose it with --columns.";
            throw Refusal($"says {named}. Read it with --quantity {named}.{overrule}");
        }

        if (argument?.Role == Role.Time && asked is null)
        {
            throw Refusal(
                $"is that of a correlator. Say which with --quantity {Quantity.Choices(Quantity.InRealTime)}. "
                + $"If '{argument.Text}' is the real frequency, say so with --quantity rho.");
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

        RequireQuantity(omega, rho, header, reading);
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
                + "has units, and nothing was converted for them. "
                + $"{reading.Argument} and {reading.Value} must be in those of the case's parameters.");
        }
    }

    [GeneratedRegex(@"(\brho|ρ)(\([^)]*\))?\s*(/|over)\s*(omega|ω|w)(?![\w^])", RegexOptions.IgnoreCase)]
    private static partial Regex RhoOverOmega();
}
