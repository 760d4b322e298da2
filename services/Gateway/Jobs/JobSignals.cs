namespace Lineweave.Gateway.Jobs;

/// <summary>Tells those who wait in this process that a change to a job is committed.</summary>
internal sealed class JobSignals
{
    public event Action<string>? Changed;

    public void Raise(string job) => Changed?.Invoke(job);
}
