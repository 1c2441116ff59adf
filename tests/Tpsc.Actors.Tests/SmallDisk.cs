namespace Tpsc.Actors.Tests;

/// <summary>A file on a disk that fills, with the message that .NET gives for that.</summary>
internal sealed class SmallDisk(int room) : MemoryStream
{
    public override void Write(byte[] buffer, int offset, int count)
    {
        base.Write(buffer, offset, count);
        CheckRoom();
    }

    public override void WriteByte(byte value)
    {
        base.WriteByte(value);
        CheckRoom();
    }

    public override void SetLength(long value)
    {
        base.SetLength(value);
        CheckRoom();
    }

    private void CheckRoom()
    {
        if (Length > room)
            throw new IOException("No space left on device : '/p1.h5.tmp'");
    }
}
