using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Physics.Tests.Trajectories;

public class ThreadsTests
{
    [Fact]
    public void Tasks_a_period_apart_are_collected_in_order()
    {
        List<int> collected = [];
        Threads.WorkAndCollect(
            40,
            6,
            2,
            (_, task) => Thread.Sleep(task % 5 == 0 ? 10 : 0),
            (_, task) => collected.Add(task));
        Assert.Equal(Enumerable.Range(0, 40).OrderBy(task => task % 2), collected.OrderBy(task => task % 2));
    }

    [Fact]
    public void A_failure_frees_the_waiting_threads_and_arrives_as_itself()
    {
        static void Work(int thread, int task)
        {
            if (task == 0)
            {
                Thread.Sleep(50);
                throw new DeclinedException("no");
            }
        }

        Assert.Throws<DeclinedException>(() => Threads.WorkAndCollect(40, 4, 1, Work, (_, _) => { }));
    }
}
