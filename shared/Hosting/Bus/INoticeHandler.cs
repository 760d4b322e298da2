using Lineweave.Queue.V1;

namespace Lineweave.Hosting.Bus;

/// <summary>Hears every notice that any process sends while this one is connected.</summary>
public interface INoticeHandler
{
    void Handle(Notice notice);
}
