using Guidance.Analysis.Spools;

namespace Guidance.Analysis.Tests.Spools;

public class SpoolTests
{
    [Test]
    public void It_behaves_as_a_list_in_memory_and_on_disk_whatever_the_order_of_calls()
    {
        var random = new Random(1);
        var list = new List<byte[]>();
        using var spool = new Spool();
        for (int step = 0; step < 12_000; step++)
        {
            if (step == 9000)
            {
                Assert.That(spool.Bytes, Is.GreaterThan(2 << 20));
                list.Clear();
                spool.Clear();
            }

            list.Add(new byte[random.Next(600)]);
            random.NextBytes(list[^1]);
            spool.Add(list[^1]);
            if (random.Next(10) == 0 && random.Next(list.Count) is var item)
                Assert.That(spool[item].SequenceEqual(list[item]), $"item {item}");
        }

        Assert.That(spool.Items.Select(Convert.ToHexString).SequenceEqual(list.Select(Convert.ToHexString)));
    }
}
