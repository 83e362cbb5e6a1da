using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace PluginSpectra.Harness.Workers;

/// <summary>
/// Records as bytes, field by field, which only the same build of the tool can read. System.Text.Json would first
/// compile some 800 generic methods, which took 0.15 s in the host and again in every worker.
/// </summary>
internal static class MessageFormat
{
    private static readonly ConcurrentDictionary<Type, FieldInfo[]> KnownFields = new();

    private enum Tag : byte
    {
        Null,
        Flag,
        Whole,
        Number,
        Text,
        Numbers,
        List,
        Map,
        Record,
    }

    public static void Write(Stream stream, object message) => Write(new BinaryWriter(stream, Encoding.UTF8), message);

    /// <summary>Null at the end of the stream, and where its bytes are no such message.</summary>
    public static T? Read<T>(Stream stream)
        where T : class
    {
        try
        {
            return stream.ReadByte() is >= 0 and int tag ? Read(new(stream), typeof(T), (Tag)tag) as T : null;
        }
        catch (SystemException)
        {
            return null;
        }
    }

    private static void Write(BinaryWriter writer, object? value)
    {
        BinaryWriter Tagged(Tag tag)
        {
            writer.Write((byte)tag);
            return writer;
        }

        switch (value)
        {
            case null:
                Tagged(Tag.Null);
                break;
            case bool flag:
                Tagged(Tag.Flag).Write(flag);
                break;
            case int or long or Enum:
                Tagged(Tag.Whole).Write(Convert.ToInt64(value, provider: null));
                break;
            case double number:
                Tagged(Tag.Number).Write(number);
                break;
            case string text:
                Tagged(Tag.Text).Write(text);
                break;
            case double[] numbers:
                Tagged(Tag.Numbers).Write(numbers.Length);
                writer.Write(MemoryMarshal.AsBytes(numbers.AsSpan()));
                break;
            case IDictionary map:
                Tagged(Tag.Map).Write(map.Count);
                foreach (DictionaryEntry entry in map)
                {
                    Write(writer, entry.Key);
                    Write(writer, entry.Value);
                }

                break;
            case IEnumerable list:
                List<object?> items = [.. list];
                Tagged(Tag.List).Write(items.Count);
                items.ForEach(item => Write(writer, item));
                break;
            default:
                Tagged(Tag.Record);
                Array.ForEach(Fields(value.GetType()), field => Write(writer, field.GetValue(value)));
                break;
        }
    }

    private static object? Read(BinaryReader reader, Type declared) => Read(reader, declared, (Tag)reader.ReadByte());

    private static object? Read(BinaryReader reader, Type declared, Tag tag)
    {
        Type type = Nullable.GetUnderlyingType(declared) ?? declared;
        return tag switch
        {
            Tag.Null => null,
            Tag.Flag => reader.ReadBoolean(),
            Tag.Whole when type.IsEnum => Enum.ToObject(type, reader.ReadInt64()),
            Tag.Whole => Convert.ChangeType(reader.ReadInt64(), type, provider: null),
            Tag.Number => reader.ReadDouble(),
            Tag.Text => reader.ReadString(),
            Tag.Numbers => ReadNumbers(reader),
            Tag.List => ReadList(reader, type.GetElementType() ?? type.GenericTypeArguments[0]),
            Tag.Map => ReadMap(reader, type.GenericTypeArguments),
            Tag.Record => ReadRecord(reader, type),
            _ => throw new InvalidDataException(),
        };
    }

    private static double[] ReadNumbers(BinaryReader reader)
    {
        double[] numbers = new double[reader.ReadInt32()];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(numbers.AsSpan()));
        return numbers;
    }

    private static Array ReadList(BinaryReader reader, Type element)
    {
        var list = Array.CreateInstance(element, reader.ReadInt32());
        for (int i = 0; i < list.Length; i++)
        {
            list.SetValue(Read(reader, element), i);
        }

        return list;
    }

    private static IDictionary ReadMap(BinaryReader reader, Type[] keyAndValue)
    {
        var map = (IDictionary)Activator.CreateInstance(typeof(Dictionary<,>).MakeGenericType(keyAndValue))!;
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            map.Add(Read(reader, keyAndValue[0])!, Read(reader, keyAndValue[1]));
        }

        return map;
    }

    private static object ReadRecord(BinaryReader reader, Type type)
    {
        object record = RuntimeHelpers.GetUninitializedObject(type);
        Array.ForEach(Fields(type), field => field.SetValue(record, Read(reader, field.FieldType)));
        return record;
    }

    private static FieldInfo[] Fields(Type type) => KnownFields.GetOrAdd(
        type, static type => type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic));
}
