namespace Lineweave.Processes;

/// <summary>
/// A private RabbitMQ on loopback, with its own ports, folder and port mapper. It never touches a system broker.
/// </summary>
public sealed class RabbitMqServer : IAsyncDisposable
{
    private const string User = "lineweave";

    // The programs on PATH are often wrappers that switch to the system broker's user and files.
    private static readonly string[] ScriptFolders =
    [
        "/usr/lib/rabbitmq/bin",
        "/opt/homebrew/opt/rabbitmq/sbin",
        "/usr/local/opt/rabbitmq/sbin",
    ];

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("lineweave-rabbitmq-");
    private readonly int amqpPort = FreePort.Take();
    private readonly int distributionPort = FreePort.Take();
    private readonly int mapperPort = FreePort.Take();
    private ChildProcess? mapper;
    private ChildProcess? broker;

    public string Password { get; } = Guid.NewGuid().ToString("N");

    /// <summary>More lines for rabbitmq.conf, which count from the next start.</summary>
    public string Configuration { get; set; } = "";

    /// <summary>The plugins to enable, from the next start.</summary>
    public IReadOnlyList<string> Plugins { get; set; } = [];

    public int ProcessId => int.Parse(File.ReadAllText(PathOf("pid")), null);

    private Dictionary<string, string> Settings =>
        new()
        {
            ["HOME"] = folder.FullName,
            ["ERL_EPMD_ADDRESS"] = "127.0.0.1",
            ["ERL_EPMD_PORT"] = $"{mapperPort}",
            ["ERL_FLAGS"] = "-start_epmd false -kernel inet_dist_use_interface {127,0,0,1}",
            ["RABBITMQ_NODENAME"] = "lineweave@localhost",
            ["RABBITMQ_DIST_PORT"] = $"{distributionPort}",
            ["RABBITMQ_CONF_ENV_FILE"] = PathOf("env.conf"),
            ["RABBITMQ_CONFIG_FILE"] = PathOf("rabbitmq.conf"),
            ["RABBITMQ_ADVANCED_CONFIG_FILE"] = PathOf("advanced.config"),
            ["RABBITMQ_ENABLED_PLUGINS_FILE"] = PathOf("plugins"),
            ["RABBITMQ_MNESIA_BASE"] = PathOf("data"),
            ["RABBITMQ_LOG_BASE"] = PathOf("log"),
            ["RABBITMQ_PID_FILE"] = PathOf("pid"),
            // Erlang's schedulers would otherwise spin on the cores that the workers need.
            ["RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS"] = "+sbwt none +sbwtdcpu none +sbwtdio none",
        };

    /// <summary>Starts the broker, or starts it again with the data and the ports that it had.</summary>
    public async Task StartAsync()
    {
        await File.WriteAllTextAsync(PathOf("env.conf"), "");
        await File.WriteAllTextAsync(PathOf("plugins"), $"[{string.Join(',', Plugins)}].\n");
        await File.WriteAllTextAsync(
            PathOf("rabbitmq.conf"),
            $"""
            listeners.tcp.1 = 127.0.0.1:{amqpPort}
            distribution.listener.interface = 127.0.0.1
            default_user = {User}
            default_pass = {Password}
            {Configuration}

            """
        );
        var server = Script("rabbitmq-server");
        mapper ??= new ChildProcess("epmd", ["-address", "127.0.0.1", "-port", $"{mapperPort}"]);
        await mapper.WaitUntilAsync(() => FreePort.IsListeningAsync(mapperPort), "Erlang's port mapper to listen");
        broker = new ChildProcess(server, [], Settings);
        await broker.WaitUntilAsync(() => FreePort.IsListeningAsync(amqpPort), "RabbitMQ to listen");
    }

    /// <summary>Adds a virtual host, so that one test's queues are not another's.</summary>
    /// <returns>Its address, with credentials.</returns>
    public async Task<Uri> AddVirtualHostAsync()
    {
        var name = Guid.NewGuid().ToString("N");

        // One call, because each starts an Erlang machine.
        await ControlAsync(
            "eval",
            $"""
            rabbit:await_startup(), ok = rabbit_vhost:add(<<"{name}">>, <<"test">>),
            ok = rabbit_auth_backend_internal:set_permissions(
                <<"{User}">>, <<"{name}">>, <<".*">>, <<".*">>, <<".*">>, <<"test">>).
            """
        );
        return new Uri($"amqp://{User}:{Password}@127.0.0.1:{amqpPort}/{name}");
    }

    /// <summary>Changes the password that logins need. Open connections stay.</summary>
    public Task RequirePasswordAsync(string password) => ControlAsync("change_password", User, password);

    /// <summary>Runs rabbitmqctl on this broker.</summary>
    public Task<string> ControlAsync(params string[] arguments) =>
        ChildProcess.RunAsync(Script("rabbitmqctl"), ["--silent", .. arguments], Settings);

    /// <summary>Keeps the broker from running, with its connections open, until an action has ended.</summary>
    public async Task WhileFrozenAsync(Func<Task> action)
    {
        await SignalAsync("STOP");
        try
        {
            await action();
        }
        finally
        {
            await SignalAsync("CONT");
        }
    }

    /// <summary>SIGKILL. The data stays.</summary>
    public async Task KillAsync()
    {
        if (broker is not null)
        {
            await broker.DisposeAsync();
            broker = null;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await KillAsync();
        if (mapper is not null)
        {
            await mapper.DisposeAsync();
        }

        folder.Delete(recursive: true);
    }

    private static string Script(string name)
    {
        var given = Environment.GetEnvironmentVariable("LINEWEAVE_TEST_RABBITMQ_BIN");
        var folders = string.IsNullOrEmpty(given) ? ScriptFolders : [given];
        var script = folders.Select(scripts => Path.Combine(scripts, name)).FirstOrDefault(File.Exists);
        return script
            ?? throw new FileNotFoundException(
                $"RabbitMQ's {name} was not found. Run scripts/test, or set LINEWEAVE_TEST_RABBITMQ_BIN to its folder."
            );
    }

    private Task<string> SignalAsync(string signal) =>
        ChildProcess.RunAsync("sh", ["-c", $"kill -s {signal} {ProcessId}"]);

    private string PathOf(string name) => Path.Combine(folder.FullName, name);
}
