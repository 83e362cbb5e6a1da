using System.Text.Json;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Harness.Tests;

public sealed class MessageFormatTests
{
    private static readonly Dictionary<string, OptionValue> Options =
        new() { ["a"] = new(0.1), ["b"] = new("ω"), ["c"] = new(true), ["d"] = new(null) };

    private static readonly WorkerRequest Request = new()
    {
        Compute = new(
            Reference.Oscillator(4, 1), GridSpec.Of([1, 2]), Samples.Method("m") with { Options = Options }, 1L << 60),
        Cores = 3,
        Timed = true,
        CancelAfter = 0.5,
    };

    private static readonly SpectrumData Spectrum = new(
        [1 / 3.0, double.NaN],
        [5e-324, 0],
        [[1, 2], [3, 4]],
        ["a warning"],
        new Dictionary<string, double> { ["size"] = -1 },
        [new("table", ["x"], [[double.PositiveInfinity]])]);

    [Fact]
    public void A_message_arrives_as_it_does_through_JSON()
    {
        SameAfterTheTrip(Request);
        SameAfterTheTrip(new WorkerReply { Outcome = new(JobStatus.Declined, 2, "why", 0.3, Spectrum), ExitCode = -5 });
    }

    [Fact]
    public void A_part_of_a_message_is_none()
    {
        byte[] bytes = Encode(Request);
        Assert.All(
            Enumerable.Range(0, bytes.Length),
            length => Assert.Null(MessageFormat.Read<WorkerRequest>(new MemoryStream(bytes[..length]))));
    }

    private static byte[] Encode(object message)
    {
        using var bytes = new MemoryStream();
        MessageFormat.Write(bytes, message);
        return bytes.ToArray();
    }

    private static void SameAfterTheTrip<T>(T message)
        where T : class
    {
        JsonSerializerOptions settings = StoredFormat.Settings(indented: false);
        T? arrived = MessageFormat.Read<T>(new MemoryStream(Encode(message)));
        Assert.Equal(JsonSerializer.Serialize(message, settings), JsonSerializer.Serialize(arrived, settings));
    }
}
