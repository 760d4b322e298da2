using MassTransit;

namespace Lineweave.Hosting.Bus;

/// <summary>Tells the gate what goes wrong behind it, on any of the bus's queues.</summary>
internal sealed class BusFaults(BrokerGate gate) : IBusObserver, IReceiveEndpointObserver
{
    public void PostCreate(IBus bus) => bus.ConnectReceiveEndpointObserver(this);

    public Task Faulted(ReceiveEndpointFaulted faulted)
    {
        gate.NoteBusFault(faulted.Exception);
        return Task.CompletedTask;
    }

    public void CreateFaulted(Exception exception) { }

    public Task PreStart(IBus bus) => Task.CompletedTask;

    public Task PostStart(IBus bus, Task<BusReady> busReady) => Task.CompletedTask;

    public Task StartFaulted(IBus bus, Exception exception) => Task.CompletedTask;

    public Task PreStop(IBus bus) => Task.CompletedTask;

    public Task PostStop(IBus bus) => Task.CompletedTask;

    public Task StopFaulted(IBus bus, Exception exception) => Task.CompletedTask;

    public Task Ready(ReceiveEndpointReady ready) => Task.CompletedTask;

    public Task Stopping(ReceiveEndpointStopping stopping) => Task.CompletedTask;

    public Task Completed(ReceiveEndpointCompleted completed) => Task.CompletedTask;
}
