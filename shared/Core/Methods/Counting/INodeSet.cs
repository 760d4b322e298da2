namespace Lineweave.Core.Methods.Counting;

/// <summary>
/// A set of nodes as a fixed number of bits. The counting code is generic over it, so that the compiler makes a version
/// for each width in which a set operation is a few instructions.
/// </summary>
internal interface INodeSet<TSelf>
    where TSelf : unmanaged, INodeSet<TSelf>
{
    bool IsEmpty { get; }

    static abstract TSelf operator |(TSelf a, TSelf b);

    static abstract TSelf operator &(TSelf a, TSelf b);

    static abstract TSelf operator ^(TSelf a, TSelf b);
}
